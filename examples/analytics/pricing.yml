# Larkmeter, an invented company: three plans that one slider moves by traffic.
# docs/pricing-models.md explains every key.
site:
  name: Larkmeter
  languages: [en]
  copy_format: markdown
  ref: campaign

currency:
  default: EUR

tax:
  behavior: exclusive

checkout:
  one_subscription: true
  one_trial: true

pickers:
  pageviews: {default: 100k}

plans:
  - id: starter
    trial_days: 30
    trial_card: false
    picker: pageviews
    steps:
      10k:
        month: {EUR: 8, USD: 9, GBP: 7, JPY: 1400}
        year: {EUR: 80, USD: 90, GBP: 70, JPY: 14000}
      100k:
        month: {EUR: 17, USD: 19, GBP: 15, JPY: 2900}
        year: {EUR: 170, USD: 190, GBP: 150, JPY: 29000}
      200k:
        month: {EUR: 26, USD: 29, GBP: 23, JPY: 4400}
        year: {EUR: 260, USD: 290, GBP: 230, JPY: 44000}
      500k:
        month: {EUR: 43, USD: 48, GBP: 37, JPY: 7300}
        year: {EUR: 430, USD: 480, GBP: 370, JPY: 73000}
      1m:
        month: {EUR: 61, USD: 68, GBP: 53, JPY: 10000}
        year: {EUR: 610, USD: 680, GBP: 530, JPY: 100000}
      2m:
        month: {EUR: 79, USD: 88, GBP: 69, JPY: 13000}
        year: {EUR: 790, USD: 880, GBP: 690, JPY: 130000}
      5m:
        month: {EUR: 114, USD: 128, GBP: 99, JPY: 19000}
        year: {EUR: 1140, USD: 1280, GBP: 990, JPY: 190000}
      10m:
        month: {EUR: 150, USD: 168, GBP: 130, JPY: 26000}
        year: {EUR: 1500, USD: 1680, GBP: 1300, JPY: 260000}

  - id: growth
    highlight: true
    trial_days: 30
    trial_card: false
    picker: pageviews
    steps:
      10k:
        month: {EUR: 13, USD: 15, GBP: 11, JPY: 2200}
        year: {EUR: 130, USD: 150, GBP: 110, JPY: 22000}
      100k:
        month: {EUR: 27, USD: 30, GBP: 23, JPY: 4600}
        year: {EUR: 270, USD: 300, GBP: 230, JPY: 46000}
      200k:
        month: {EUR: 42, USD: 47, GBP: 37, JPY: 7100}
        year: {EUR: 420, USD: 470, GBP: 370, JPY: 71000}
      500k:
        month: {EUR: 70, USD: 78, GBP: 61, JPY: 12000}
        year: {EUR: 700, USD: 780, GBP: 610, JPY: 120000}
      1m:
        month: {EUR: 99, USD: 111, GBP: 86, JPY: 17000}
        year: {EUR: 990, USD: 1110, GBP: 860, JPY: 170000}
      2m:
        month: {EUR: 129, USD: 144, GBP: 112, JPY: 22000}
        year: {EUR: 1290, USD: 1440, GBP: 1120, JPY: 220000}
      5m:
        month: {EUR: 186, USD: 208, GBP: 162, JPY: 32000}
        year: {EUR: 1860, USD: 2080, GBP: 1620, JPY: 320000}
      10m:
        month: {EUR: 244, USD: 273, GBP: 212, JPY: 41000}
        year: {EUR: 2440, USD: 2730, GBP: 2120, JPY: 410000}

  - id: business
    trial_days: 30
    trial_card: false
    picker: pageviews
    steps:
      10k:
        month: {EUR: 21, USD: 24, GBP: 18, JPY: 3600}
        year: {EUR: 210, USD: 240, GBP: 180, JPY: 36000}
      100k:
        month: {EUR: 44, USD: 49, GBP: 38, JPY: 7500}
        year: {EUR: 440, USD: 490, GBP: 380, JPY: 75000}
      200k:
        month: {EUR: 67, USD: 75, GBP: 58, JPY: 11000}
        year: {EUR: 670, USD: 750, GBP: 580, JPY: 110000}
      500k:
        month: {EUR: 113, USD: 127, GBP: 98, JPY: 19000}
        year: {EUR: 1130, USD: 1270, GBP: 980, JPY: 190000}
      1m:
        month: {EUR: 160, USD: 179, GBP: 139, JPY: 27000}
        year: {EUR: 1600, USD: 1790, GBP: 1390, JPY: 270000}
      2m:
        month: {EUR: 208, USD: 233, GBP: 181, JPY: 35000}
        year: {EUR: 2080, USD: 2330, GBP: 1810, JPY: 350000}
      5m:
        month: {EUR: 300, USD: 336, GBP: 261, JPY: 51000}
        year: {EUR: 3000, USD: 3360, GBP: 2610, JPY: 510000}
      10m:
        month: {EUR: 395, USD: 442, GBP: 344, JPY: 67000}
        year: {EUR: 3950, USD: 4420, GBP: 3440, JPY: 670000}

  - id: enterprise
    kind: contact
    url: mailto:sales@example.com
