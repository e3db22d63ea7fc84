site: {name: Many extras, languages: [en, ar]}
currency: {default: EUR}
plans:
  - id: letter
    picker: subscribers
    steps:
      500: {month: {EUR: 9, JPY: 1440}}
      1000: {month: {EUR: 14, JPY: 2240}}
      2500: {month: {EUR: 24, JPY: 3840}}
      5000: {month: {EUR: 39, JPY: 6240}}
      10k: {month: {EUR: 69, JPY: 11040}}
      20k: {month: {EUR: 119, JPY: 19040}}
addons:
  - {id: tags, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: polls, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: archive, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: analytics, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: comments, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: rss, prices: {month: {EUR: 9, JPY: 1440}}}
  - {id: domains, prices: {month: {EUR: 29, JPY: 4640}}}
  - {id: sponsors, prices: {month: {EUR: 29, JPY: 4640}}}
  - {id: automation, prices: {month: {EUR: 29, JPY: 4640}}}
  - {id: teams, prices: {month: {EUR: 79, JPY: 12640}}}
  - {id: branding, prices: {month: {EUR: 79, JPY: 12640}}}
  - {id: paywall, prices: {month: {EUR: 9, JPY: 1440}}}
