# Hearthport, an invented company: long terms with a lower first period, and sales.
# docs/pricing-models.md explains every key.
site:
  name: Hearthport
  languages: [en]
  copy_format: markdown
  ref: campaign
  default_interval: two_years

currency:
  default: EUR

tax:
  behavior: inclusive
  currencies: {USD: exclusive}

checkout:
  one_subscription: true
  one_trial: true

plans:
  - id: single
    prices:
      month: {EUR: 8, USD: 9, GBP: 7, JPY: 1400}
      year: {EUR: 80, USD: 90, GBP: 70, JPY: 14000}
      two_years: {EUR: 144, USD: 162, GBP: 126, JPY: 25200}
    intro:
      year: {EUR: 48, USD: 54, GBP: 42, JPY: 8400}
      two_years: {EUR: 72, USD: 81, GBP: 63, JPY: 12600}

  - id: family
    highlight: true
    prices:
      month: {EUR: 12, USD: 13, GBP: 10, JPY: 2000}
      year: {EUR: 120, USD: 130, GBP: 100, JPY: 20000}
      two_years: {EUR: 216, USD: 234, GBP: 180, JPY: 36000}
    intro:
      year: {EUR: 72, USD: 78, GBP: 60, JPY: 12000}
      two_years: {EUR: 108, USD: 117, GBP: 90, JPY: 18000}

  - id: studio
    prices:
      month: {EUR: 24, USD: 27, GBP: 21, JPY: 4100}
      year: {EUR: 240, USD: 270, GBP: 210, JPY: 41000}
      two_years: {EUR: 432, USD: 486, GBP: 378, JPY: 73800}
    intro:
      year: {EUR: 144, USD: 162, GBP: 126, JPY: 24600}
      two_years: {EUR: 216, USD: 243, GBP: 189, JPY: 36900}

sales:
  - id: black_friday
    percent: 60
    from: 2027-11-26T00:00:00Z
    until: 2027-11-30T00:00:00Z
    duration: once

  # Only for links that end in ?code=PODCAST.
  - id: podcast
    percent: 25
    plans: [family, studio]
    duration: 3 months
    code: PODCAST
