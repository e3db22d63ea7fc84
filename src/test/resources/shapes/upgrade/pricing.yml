site: {name: Upgrade in the app, languages: [en, ar]}
currency: {default: EUR}
plans:
  - {id: free, kind: free, url: /signup}
  - {id: plus, url: "/signup?from=pricing#form", seats: {max: 50}, prices: {month: {EUR: 8, JPY: 1280}, year: {EUR: 80, JPY: 12800}}}
