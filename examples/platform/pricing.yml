# Basaltry, an invented company: a base fee and five metered charges.
# docs/pricing-models.md explains every key.
site:
  name: Basaltry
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

plans:
  - id: free
    kind: free
    url: https://example.com/signup

  - id: pro
    highlight: true
    prices:
      month: {EUR: 25, USD: 28, GBP: 22, JPY: 4200}
    usage:
      - meter: users
        included: 50000
        month: {EUR: 0.00325, USD: 0.00364, GBP: 0.00283, JPY: 0.552}
      - meter: disk
        included: 8
        month: {EUR: 0.125, USD: 0.14, GBP: 0.109, JPY: 21.2}
      - meter: egress
        included: 250
        month: {EUR: 0.09, USD: 0.101, GBP: 0.0783, JPY: 15.3}
      - meter: functions
        included: 2000000
        per: 1000000
        month: {EUR: 2, USD: 2.24, GBP: 1.74, JPY: 340}
      - meter: emails
        included: 10000
        per: 1000
        month: {EUR: 0.9, USD: 1.01, GBP: 0.783, JPY: 153}

  - id: scale
    prices:
      month: {EUR: 399, USD: 447, GBP: 347, JPY: 68000}
    usage:
      - meter: users
        included: 500000
        month: {EUR: 0.0026, USD: 0.00291, GBP: 0.00226, JPY: 0.442}
      - meter: disk
        included: 80
        month: {EUR: 0.1, USD: 0.112, GBP: 0.087, JPY: 17}
      - meter: egress
        included: 2500
        month: {EUR: 0.072, USD: 0.0806, GBP: 0.0626, JPY: 12.2}
      - meter: functions
        included: 20000000
        per: 1000000
        month: {EUR: 1.6, USD: 1.79, GBP: 1.39, JPY: 272}
      - meter: emails
        included: 100000
        per: 1000
        month: {EUR: 0.72, USD: 0.806, GBP: 0.626, JPY: 122}

  - id: enterprise
    kind: contact
    url: mailto:sales@example.com
