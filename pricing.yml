# Plans, prices and currency rules. docs/pricing-file.md explains every key.
site:
  name: Acme Notes
  price_style: locale
  copy_format: markdown
  ref: campaign

currency:
  default: EUR
  countries:
    USD: [NZ, HK, TW, PH, AR, CL, CO]

tax:
  behavior: inclusive
  currencies: {USD: exclusive, CAD: exclusive}

checkout:
  promotion_codes: true
  one_subscription: true
  one_trial: true

plans:
  - id: free
    kind: free
    url: https://example.com/signup

  - id: pro
    highlight: true
    trial_days: 14
    prices:
      month: {EUR: 15, USD: 16.99, GBP: 12.99, JPY: 2700, KRW: 23000, INR: 1649, ISK: 2100, CHF: 14,
              CAD: 23.99, AUD: 23.99, SEK: 169, NOK: 164, DKK: 109, PLN: 65.99, BRL: 88.99, MXN: 309, AED: 63}
      year: {EUR: 144, USD: 164.99, GBP: 124.99, JPY: 26000, KRW: 220000, INR: 15499, ISK: 19500, CHF: 135,
             CAD: 229, AUD: 229, SEK: 1649, NOK: 1549, DKK: 1099, PLN: 629, BRL: 849, MXN: 2899, AED: 599}

  - id: team
    seats: {min: 2, max: 100}
    prices:
      month: {EUR: 12.50, USD: 13.99, GBP: 10.49, JPY: 2200, KRW: 19500, INR: 1349, ISK: 1700, CHF: 12,
              CAD: 19.99, AUD: 19.99, SEK: 139, NOK: 134, DKK: 93, PLN: 54.99, BRL: 73.99, MXN: 259, AED: 52}
      year: {EUR: 120, USD: 134.99, GBP: 104.99, JPY: 21000, KRW: 185000, INR: 12999, ISK: 16500, CHF: 115,
             CAD: 194.99, AUD: 194.99, SEK: 1349, NOK: 1299, DKK: 899, PLN: 519, BRL: 709, MXN: 2499, AED: 499}

  - id: lifetime
    prices:
      once: {EUR: 349, USD: 399, GBP: 299, JPY: 62000, KRW: 540000, INR: 37999, ISK: 48000, CHF: 330,
             CAD: 559, AUD: 559, SEK: 3999, NOK: 3799, DKK: 2599, PLN: 1549, BRL: 2099, MXN: 7099, AED: 1449}

  - id: enterprise
    kind: contact
    url: mailto:sales@example.com
