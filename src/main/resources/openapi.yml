openapi: 3.1.0
info:
  title: Pricefront
  version: "1"
  description: Amounts are in major units. Amounts and rates are decimal strings.
paths:
  /health:
    get:
      summary: Whether the site is well
      responses:
        "200": {description: Pages are served, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
  /api/pricing:
    get:
      summary: The page's prices
      parameters:
        - {name: country, in: query, description: Chooses the currency. It earns no regional price, schema: {type: string}}
        - {name: currency, in: query, schema: {type: string}}
        - {name: lang, in: query, schema: {type: string}}
      responses:
        "200": {description: The prices, content: {application/json: {schema: {$ref: "#/components/schemas/Pricing"}}}}
        default: &problem {$ref: "#/components/responses/Problem"}
  /rates/latest:
    get:
      summary: The whole table
      security: &reads [{header: []}, {query: []}, {}]
      parameters:
        - {name: base, in: query, description: The default currency if left out, schema: {type: string}}
      responses:
        "200": {description: The table, content: {application/json: {schema: {$ref: "#/components/schemas/Latest"}}}}
        default: *problem
  /rates/convert:
    get:
      summary: Converts an amount, rounded half-even
      security: *reads
      parameters:
        - {name: from, in: query, required: true, schema: {type: string}}
        - {name: to, in: query, required: true, schema: {type: string}}
        - {name: amount, in: query, required: true, schema: {$ref: "#/components/schemas/Decimal"}}
        - {name: date, in: query, description: A day with no rate takes the last earlier one, schema: {$ref: "#/components/schemas/Date"}}
      responses:
        "200": {description: The result, content: {application/json: {schema: {$ref: "#/components/schemas/Conversion"}}}}
        default: *problem
  /rates/average:
    get:
      summary: The mean of the distinct tables seen in a period, or else the one in force
      security: *reads
      parameters:
        - &base {name: base, in: query, required: true, schema: {type: string}}
        - &target {name: target, in: query, required: true, schema: {type: string}}
        - {name: period, in: query, schema: {enum: [1h, 6h, 12h, 24h, 7d, 30d], default: 24h}}
      responses:
        "200": {description: The mean, content: {application/json: {schema: {$ref: "#/components/schemas/Average"}}}}
        default: *problem
  /rates/history:
    get:
      summary: One rate for each day, over at most 3660 days
      security: *reads
      parameters:
        - *base
        - *target
        - {name: start, in: query, description: 30 days before the end if left out, schema: {$ref: "#/components/schemas/Date"}}
        - {name: end, in: query, description: Today if left out, schema: {$ref: "#/components/schemas/Date"}}
      responses:
        "200": {description: The days, content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}}
        default: *problem
  /rates/currencies:
    get:
      summary: The currencies that have a rate
      security: *reads
      responses:
        "200": {description: The currencies, content: {application/json: {schema: {$ref: "#/components/schemas/Currencies"}}}}
        default: *problem
  /rates/fetch:
    post:
      summary: Asks the providers now; 503 if every one fails
      security: [{header: []}, {query: []}]
      responses:
        "200": {description: The table in force, content: {application/json: {schema: {$ref: "#/components/schemas/Fetched"}}}}
        default: *problem
components:
  securitySchemes:
    header: {type: apiKey, in: header, name: X-API-Key}
    query: {type: apiKey, in: query, name: api_key}
  responses:
    Problem:
      description: What went wrong
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Decimal: {type: string, pattern: '^-?\d+(\.\d+)?$'}
    Code: {type: string, pattern: '^[A-Z]{3}$'}
    Date: {type: string, format: date}
    Time: {type: string, format: date-time}
    Problem:
      type: object
      required: [type, title, status, detail]
      properties: {type: &text {type: string}, title: *text, status: &count {type: integer}, detail: *text}
    Health:
      type: object
      required: [status, timestamp, catalog]
      properties:
        status: {enum: [ok, degraded]}
        timestamp: &time {$ref: "#/components/schemas/Time"}
        catalog: {type: object, properties: {fetched_at: *time, age_seconds: *count, stale: &flag {type: boolean}}}
        site: {type: object, properties: {edit_held_back: *flag}}
        rates: {type: object, properties: {date: &date {$ref: "#/components/schemas/Date"}, stale: *flag}}
    Pricing:
      type: object
      required: [currency, language, currencies, plans]
      properties:
        country: &maybeText {type: [string, "null"]}
        currency: &code {$ref: "#/components/schemas/Code"}
        language: *text
        discount_percent: *count
        currencies: {type: array, items: *code}
        plans: {type: array, items: {$ref: "#/components/schemas/Plan"}}
    Plan:
      type: object
      required: [id, kind, name, prices]
      properties:
        id: *text
        kind: {enum: [paid, free, contact]}
        name: *text
        tagline: *maybeText
        highlight: *flag
        trial_days: *count
        url: *maybeText
        features: {type: array, items: *text}
        seats: {type: [object, "null"], properties: {min: *count, max: *count}}
        prices: {type: array, items: {$ref: "#/components/schemas/Price"}}
    Price:
      type: object
      required: [interval, price, amount, currency, text]
      properties:
        interval: &interval {enum: [month, year, once]}
        price: {type: string, description: The Price id}
        amount: &decimal {$ref: "#/components/schemas/Decimal"}
        currency: *code
        text: *text
        list_amount: *decimal
        tax_behavior: {enum: [inclusive, exclusive, unspecified]}
        per_month: *decimal
        saving_percent: *count
        estimate: {type: object, properties: {amount: *decimal, currency: *code, date: *date}}
    Provenance:
      type: object
      required: [source, date, timestamp, stale]
      properties:
        source: {type: string, description: Providers' names joined by +}
        date: *date
        timestamp: *time
        stale: {type: boolean, description: "Past the maximum age, or the last refresh failed"}
    Latest:
      allOf: &provenance [{$ref: "#/components/schemas/Provenance"}]
      required: [base, rates]
      properties:
        base: *code
        rates: {type: object, additionalProperties: *decimal}
        older: {type: object, description: The dates of rates that are older than the table, additionalProperties: *date}
    Conversion:
      allOf: *provenance
      required: [from, to, amount, rate, result]
      properties: {from: *code, to: *code, amount: *decimal, rate: *decimal, result: *decimal, requested_date: *date, note: *text}
    Average:
      allOf: *provenance
      required: [base, target, period, average, samples]
      properties: {base: *code, target: *code, period: *text, average: *decimal, min: *decimal, max: *decimal, samples: *count}
    History:
      allOf: *provenance
      required: [base, target, rates]
      properties:
        base: *code
        target: *code
        rates: {type: array, items: {type: object, properties: {date: *date, rate: *decimal}}}
    Currencies:
      allOf: *provenance
      required: [currencies]
      properties:
        currencies: {type: array, items: {type: object, properties: {code: *code, name: *text, decimals: *count}}}
    Fetched:
      allOf: *provenance
      properties: {currencies: *count}
