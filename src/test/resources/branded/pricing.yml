# Tidewren, an invented company, with every part of a brand and no template of its own.
site:
  name: Tidewren
  languages: [en, ar]
  copy_format: markdown
  converter: false
brand:
  wordmark: {light: wordmark.svg, dark: wordmark-dark.svg}
  icon: mark.svg
  home: https://example.com
  accent: "#ffc531"
  heading_font: Georgia, Noto Serif, serif
  share_image: icon.png
  sections: [hero, plans, customers, quotations, comparison, questions]
currency:
  default: EUR
plans:
  - id: jetty
    prices:
      month: {EUR: 29, USD: 32}
      year: {EUR: 290, USD: 320}
  - id: marina
    highlight: true
    prices:
      month: {EUR: 79, USD: 89}
      year: {EUR: 790, USD: 890}
  - id: harbour
    prices:
      month: {EUR: 199, USD: 219}
      year: {EUR: 1990, USD: 2190}
  - {id: port, kind: contact, url: "mailto:sales@example.com"}
