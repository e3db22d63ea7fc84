site: {name: Licences, languages: [en, ar]}
currency: {default: EUR}
plans:
  - {id: personal, prices: {once: {EUR: 99, JPY: 15840}}}
  - id: business
    seats: {max: 500}
    prices:
      year:
        volume: [{up_to: 10, each: {EUR: 65, JPY: 10400}}, {up_to: 25, each: {EUR: 60, JPY: 9600}}, {each: {EUR: 55, JPY: 8800}}]
