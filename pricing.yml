# Plans, prices and currency rules. docs/pricing-file.md explains every key.
site:
  name: Acme Notes
  price_style: locale

currency:
  default: EUR
  countries:
    USD: [NZ, HK, TW, PH, AR, CL, CO]

tax:
  behavior: inclusive
  currencies: {USD: exclusive, CAD: exclusive}

checkout:
  promotion_codes: true

plans:
  - id: free
    kind: free
    url: https://example.com/signup

  - id: pro
    highlight: true
    trial_days: 14
    prices:
      month: {EUR: 15, USD: 15, GBP: 13, JPY: 2400, KRW: 22000, INR: 1199, ISK: 2190, CHF: 14,
              CAD: 21, AUD: 24, SEK: 169, NOK: 175, DKK: 115, PLN: 65, BRL: 79, MXN: 279, AED: 59}
      year: {EUR: 144, USD: 144, GBP: 126, JPY: 23000, KRW: 210000, INR: 11499, ISK: 21000, CHF: 132,
             CAD: 198, AUD: 228, SEK: 1620, NOK: 1680, DKK: 1104, PLN: 624, BRL: 756, MXN: 2676, AED: 564}

  - id: team
    seats: {min: 2, max: 100}
    prices:
      month: {EUR: 12.50, USD: 13, GBP: 11, JPY: 2000, KRW: 18000, INR: 999, ISK: 1790, CHF: 12,
              CAD: 18, AUD: 20, SEK: 139, NOK: 145, DKK: 95, PLN: 55, BRL: 65, MXN: 229, AED: 49}
      year: {EUR: 120, USD: 126, GBP: 108, JPY: 19200, KRW: 174000, INR: 9588, ISK: 17160, CHF: 114,
             CAD: 174, AUD: 192, SEK: 1332, NOK: 1392, DKK: 912, PLN: 528, BRL: 624, MXN: 2196, AED: 468}

  - id: lifetime
    prices:
      once: {EUR: 349, USD: 349, GBP: 299, JPY: 56000, KRW: 499000, INR: 27999, ISK: 49900, CHF: 329,
             CAD: 489, AUD: 549, SEK: 3890, NOK: 3990, DKK: 2599, PLN: 1499, BRL: 1849, MXN: 6499, AED: 1379}

  - id: enterprise
    kind: contact
    url: mailto:sales@example.com
