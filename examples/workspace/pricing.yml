# Fernvault, an invented company: tabs for two audiences, with seats, tiers and add-ons.
# docs/pricing-models.md explains every key.
site:
  name: Fernvault
  languages: [en]
  copy_format: markdown
  ref: campaign

currency:
  default: EUR

tax:
  behavior: exclusive
  code: txcd_10103001

checkout:
  one_subscription: true
  one_trial: true
  tax_ids: true
  billing_address: true
  invoices: true

groups: [business, personal]

plans:
  - id: team
    group: business
    trial_days: 14
    seats: {min: 2, max: 50}
    prices:
      month: {EUR: 8, USD: 9, GBP: 7, JPY: 1400}
      year: {EUR: 80, USD: 90, GBP: 70, JPY: 14000}

  - id: company
    group: business
    highlight: true
    seats: {min: 10, max: 2000}
    prices:
      month:
        graduated:
          - {up_to: 25, each: {EUR: 14, USD: 16, GBP: 12, JPY: 2400}}
          - {up_to: 100, each: {EUR: 12, USD: 13, GBP: 10, JPY: 2000}}
          - {each: {EUR: 9, USD: 10, GBP: 8, JPY: 1500}}
      year:
        graduated:
          - {up_to: 25, each: {EUR: 140, USD: 160, GBP: 120, JPY: 24000}}
          - {up_to: 100, each: {EUR: 120, USD: 130, GBP: 100, JPY: 20000}}
          - {each: {EUR: 90, USD: 100, GBP: 80, JPY: 15000}}

  - id: free
    group: personal
    kind: free
    url: https://example.com/signup

  - id: plus
    group: personal
    highlight: true
    tax_code: txcd_10103000
    prices:
      year: {EUR: 36, USD: 40, GBP: 31, JPY: 6100}

  - id: forever
    group: personal
    tax_code: txcd_10103000
    prices:
      once: {EUR: 149, USD: 167, GBP: 130, JPY: 25000}

addons:
  - id: storage
    plans: [team, company, plus]
    quantity: {max: 1000}
    prices:
      month: {EUR: 0.25, USD: 0.30, GBP: 0.20, JPY: 42}
      year: {EUR: 2.50, USD: 3, GBP: 2, JPY: 420}

  - id: devices
    plans: [team, company]
    quantity: {max: 200}
    prices:
      month: {EUR: 4, USD: 4.50, GBP: 3.50, JPY: 680}
      year: {EUR: 40, USD: 45, GBP: 35, JPY: 6800}

  - id: signing
    plans: [team, company]
    quantity: seats
    prices:
      month: {EUR: 3, USD: 3.50, GBP: 2.50, JPY: 510}
      year: {EUR: 30, USD: 35, GBP: 25, JPY: 5100}

  - id: onboarding
    plans: [company]
    required: true
    prices:
      once: {EUR: 250, USD: 280, GBP: 218, JPY: 42000}
