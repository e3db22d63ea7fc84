site: {name: Two price lists, languages: [en, ar], groups_as: sections}
currency: {default: EUR}
groups: [transactional, marketing]
pickers: {contacts: {style: list}}
plans:
  - {id: free, kind: free, url: /signup, group: transactional, picker: emails, steps: [3k]}
  - id: pro
    group: transactional
    picker: emails
    usage: [{meter: emails, per: 1000, included: 50000, month: {EUR: 0.9, JPY: 144}}]
    steps:
      50k: {month: {EUR: 20, JPY: 3200}}
      100k: {month: {EUR: 35, JPY: 5600}, usage: [{meter: emails, included: 100000}]}
  - id: scale
    group: transactional
    picker: emails
    steps:
      100k: {month: {EUR: 90, JPY: 14400}, usage: [{meter: emails, per: 1000, included: 100000, month: {EUR: 0.8, JPY: 128}}]}
      1m: {month: {EUR: 650, JPY: 104000}, usage: [{meter: emails, per: 1000, included: 1000000, month: {EUR: 0.65, JPY: 104}}]}
  - {id: broadcast, group: marketing, picker: contacts, steps: {5k: {month: {EUR: 40, JPY: 6400}}, 25k: {month: {EUR: 180, JPY: 28800}}}}
  - {id: enterprise, kind: contact, url: "mailto:sales@example.com"}
