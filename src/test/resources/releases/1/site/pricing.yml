site:
  name: Recorded Notes
  languages: [en, de]
currency:
  default: EUR
  countries: {USD: [CA]}
  restricted: [INR]
tax:
  behavior: inclusive
  currencies: {USD: exclusive}
checkout:
  promotion_codes: true
discounts:
  - {percent: 30, countries: [BR]}
plans:
  - {id: free, kind: free, url: 'https://example.com/signup'}
  - id: pro
    highlight: true
    trial_days: 14
    prices:
      month: {EUR: 15, USD: 16.99, JPY: 2400, BRL: 88.99, INR: 999}
      year: {EUR: 144, USD: 164.99, JPY: 23000, BRL: 849, INR: 9499}
  - id: team
    seats: {min: 2, max: 100}
    prices:
      month: {EUR: '12,50', USD: 13.99, JPY: 2000, BRL: 73.99, INR: 799}
      year: {EUR: 120, USD: 134.99, JPY: 19000, BRL: 709, INR: 7999}
  - id: lifetime
    prices:
      once: {EUR: 349, USD: 399, JPY: 62000, BRL: 2099, INR: 24999}
  - {id: enterprise, kind: contact, url: 'mailto:sales@example.com'}
ledger:
  reporting_currencies: [EUR, USD]
quotes: {currencies: [SGD], markup_percent: 1}
gateways:
  paystack: {currencies: [NGN]}
rates:
  providers: [{name: frankfurter, url: 'PROVIDER_URL'}]
