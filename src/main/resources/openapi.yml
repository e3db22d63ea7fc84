openapi: 3.1.0
info:
  title: Pricefront
  version: "1"
  description: Amounts are in major units. Amounts and rates are decimal strings.
  license: {name: MIT, identifier: MIT}
servers:
  - {url: ., description: The site that serves this document}
security: [] # Open to anyone, unless the operation says otherwise.
paths:
  /health:
    get:
      operationId: getHealth
      summary: Whether the site is well
      responses:
        "200": {description: Pages are served, content: &health {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        "503": {description: Stripe has not confirmed the prices for a day, content: *health}
        4XX: &problem {$ref: "#/components/responses/Problem"}
  /api/pricing:
    get:
      operationId: getPricing
      summary: The page's prices
      description: It also takes step.<picker>, a step's id, and addon.<id>, a count. A value that is not on offer is a 400.
      parameters:
        - {name: country, in: query, description: Chooses the currency. It earns no regional price, schema: {type: string}}
        - {name: currency, in: query, schema: {type: string}}
        - {name: lang, in: query, schema: {type: string}}
        - {name: quantity, in: query, description: Seats. Each plan takes the nearest number in its range, schema: {type: integer}}
        - {name: group, in: query, description: Only this group's plans, schema: {type: string}}
        - {name: plans, in: query, description: "Only these plans, with commas", schema: {type: string}}
        - {name: code, in: query, description: A sale's code, schema: {type: string}}
      responses:
        "200": {description: The prices, content: {application/json: {schema: {$ref: "#/components/schemas/Pricing"}}}}
        4XX: *problem
        default: *problem
  /api/placeholders:
    get:
      operationId: getPlaceholders
      summary: Single prices as text, for sentences on another site
      parameters:
        - {name: names, in: query, required: true, description: "Up to 100, with commas, such as pro.month,team.year", schema: {type: string}}
        - {name: country, in: query, schema: {type: string}}
        - {name: currency, in: query, schema: {type: string}}
        - {name: lang, in: query, schema: {type: string}}
      responses:
        "200":
          description: Each name's text, or null for one that does not exist
          content: {application/json: {schema: {properties: {currency: {type: string}, texts: {type: object, additionalProperties: {type: [string, "null"]}}}}}}
        4XX: *problem
        default: *problem
  /rates/latest:
    get:
      operationId: getLatestRates
      summary: The whole table
      security: &reads [{header: []}, {query: []}, {}]
      parameters:
        - {name: base, in: query, description: The default currency if left out, schema: {type: string}}
      responses:
        "200": {description: The table, content: {application/json: {schema: {$ref: "#/components/schemas/Latest"}}}}
        4XX: *problem
        default: *problem
  /rates/convert:
    get:
      operationId: convertAmount
      summary: Converts an amount, rounded half-even
      security: *reads
      parameters:
        - {name: from, in: query, required: true, schema: {type: string}}
        - {name: to, in: query, required: true, schema: {type: string}}
        - {name: amount, in: query, required: true, schema: {$ref: "#/components/schemas/Decimal"}}
        - {name: date, in: query, description: A day with no rate takes the last earlier one, schema: {$ref: "#/components/schemas/Date"}}
      responses:
        "200": {description: The result, content: {application/json: {schema: {$ref: "#/components/schemas/Conversion"}}}}
        4XX: *problem
        default: *problem
  /rates/average:
    get:
      operationId: getAverageRate
      summary: The mean of the distinct tables seen in a period, or else the one in force
      security: *reads
      parameters:
        - &base {name: base, in: query, required: true, schema: {type: string}}
        - &target {name: target, in: query, required: true, schema: {type: string}}
        - {name: period, in: query, schema: {enum: [1h, 6h, 12h, 24h, 7d, 30d], default: 24h}}
      responses:
        "200": {description: The mean, content: {application/json: {schema: {$ref: "#/components/schemas/Average"}}}}
        4XX: *problem
        default: *problem
  /rates/history:
    get:
      operationId: getRateHistory
      summary: One rate for each day, over at most 3660 days
      security: *reads
      parameters:
        - *base
        - *target
        - {name: start, in: query, description: 30 days before the end if left out, schema: {$ref: "#/components/schemas/Date"}}
        - {name: end, in: query, description: Today if left out, schema: {$ref: "#/components/schemas/Date"}}
      responses:
        "200": {description: The days, content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}}
        4XX: *problem
        default: *problem
  /rates/currencies:
    get:
      operationId: listCurrencies
      summary: The currencies that have a rate
      security: *reads
      responses:
        "200": {description: The currencies, content: {application/json: {schema: {$ref: "#/components/schemas/Currencies"}}}}
        4XX: *problem
        default: *problem
  /rates/fetch:
    post:
      operationId: fetchRates
      summary: Asks the providers now; 503 if every one fails
      security: [{header: []}, {query: []}]
      responses:
        "200": {description: The table in force, content: {application/json: {schema: {$ref: "#/components/schemas/Fetched"}}}}
        4XX: *problem
        default: *problem
  /api/orders:
    get:
      operationId: listOrders
      summary: Orders, newest first
      security: &keyed [{header: []}]
      parameters:
        - {name: status, in: query, schema: {$ref: "#/components/schemas/Status"}}
        - {name: plan, in: query, schema: {type: string}}
        - {name: currency, in: query, schema: {type: string}}
        - {name: ref, in: query, schema: {type: string}}
        - {name: email, in: query, schema: {type: string}}
        - {name: customer, in: query, schema: {type: string}}
        - {name: created_from, in: query, schema: {$ref: "#/components/schemas/Date"}}
        - {name: created_before, in: query, schema: {$ref: "#/components/schemas/Date"}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 50}}
        - &after {name: starting_after, in: query, description: The last id of the page before, schema: {type: string}}
        - &livemode {name: livemode, in: query, description: The mode of the site's Stripe key if left out, schema: {type: boolean}}
      responses:
        "200": {description: One page, content: {application/json: {schema: {$ref: "#/components/schemas/Orders"}}}}
        4XX: *problem
        default: *problem
  /api/orders/{id}:
    get:
      operationId: getOrder
      summary: An order with its payments, refunds and disputes
      security: *keyed
      parameters: [&id {name: id, in: path, required: true, schema: {type: string}}, *livemode]
      responses:
        "200": {description: The order, content: {application/json: {schema: {$ref: "#/components/schemas/OrderDetail"}}}}
        4XX: *problem
        default: *problem
  /api/orders/{id}/refunds:
    post:
      operationId: createRefund
      summary: Refunds a payment, whole or in part, in the buyer's currency
      security: *keyed
      parameters: [*id, {name: Idempotency-Key, in: header, required: true, schema: {type: string, maxLength: 255}}]
      requestBody:
        content:
          application/json:
            schema:
              additionalProperties: false
              properties:
                amount: {type: string, description: All that is left if left out}
                currency: {type: string, description: Only checked against the order's}
                payment: {type: string, description: The latest with something left if left out}
      responses:
        "201": {description: The gateway has it, content: &refund {application/json: {schema: {$ref: "#/components/schemas/Reversal"}}}}
        "202": {description: The gateway did not answer; the outcome will be found out, content: *refund}
        4XX: *problem
        default: *problem
  /api/subscriptions:
    get:
      operationId: listSubscriptions
      summary: What one customer has now, newest first. Send ref or customer
      security: *keyed
      parameters:
        - {name: ref, in: query, schema: {type: string}}
        - {name: customer, in: query, schema: {type: string}}
        - *after
        - *livemode
      responses:
        "200": {description: Up to 100, content: {application/json: {schema: {$ref: "#/components/schemas/Subscriptions"}}}}
        4XX: *problem
        default: *problem
  /api/checkout:
    post:
      operationId: createCheckout
      summary: Opens a checkout; 409 if the customer is billed in another currency, or may not subscribe twice
      security: *keyed
      requestBody:
        content:
          application/json:
            schema:
              required: [plan, interval]
              additionalProperties: false
              patternProperties:
                '^(utm_(source|medium|campaign|term|content|id)|gclid|gbraid|wbraid|fbclid|msclkid|campaign)$': {type: string, description: Campaign tags}
                '^step\.': {type: string, description: The step of the picker with this id}
                '^addon\.': {type: integer, description: How many of the add-on with this id. 1 is a yes}
              properties:
                plan: {type: string}
                interval: &interval {enum: [week, month, quarter, half_year, year, two_years, three_years, once]}
                code: {type: string, description: A sale's code. 400 unless that sale is running}
                quantity: {type: integer}
                currency: {type: string, description: "If left out: the Customer's, else the country's, else the default"}
                price: {type: string, description: The Price id that you showed; 409 if it has changed}
                customer: {type: string}
                email: {type: string}
                ref: {type: string}
                country: {type: string, description: Trusted for regional prices}
                lang: {type: string}
                client_reference_id: {type: string, description: The same as ref}
                success_url: {type: string, description: "In place of checkout.success_url. It gets ?order= and the order's id"}
                cancel_url: {type: string, description: In place of checkout.cancel_url}
                trial: {type: boolean, default: true, description: false leaves the plan's trial out}
      responses:
        "201": {description: Where to send the buyer, content: {application/json: {schema: {$ref: "#/components/schemas/Checkout"}}}}
        4XX: *problem
        default: *problem
  /api/portal:
    post:
      operationId: createPortalLink
      summary: A link into Stripe's customer portal. Authenticate the customer first
      security: *keyed
      requestBody:
        content:
          application/json:
            schema:
              required: [customer]
              additionalProperties: false
              properties: {customer: {type: string}, return_url: {type: string}, lang: {type: string}}
      responses:
        "201": {description: The link, content: {application/json: {schema: {required: [url], properties: {url: {type: string}}}}}}
        4XX: *problem
        default: *problem
  /api/pricing-links:
    post:
      operationId: createPricingLink
      summary: The pricing page for one signed-in user, for 30 minutes. Send ref, customer or email
      security: *keyed
      requestBody:
        content:
          application/json:
            schema:
              additionalProperties: false
              properties: {ref: {type: string}, customer: {type: string}, email: {type: string}, return_url: {type: string}}
      responses:
        "201":
          description: The link, and its token for an embedded table
          content:
            application/json:
              schema:
                required: [url, token, expires_at]
                properties: {url: {type: string}, token: {type: string}, expires_at: {type: string, format: date-time}}
        4XX: *problem
        default: *problem
  /webhooks/{gateway}:
    post:
      operationId: receiveWebhook
      summary: Takes a gateway's signed event
      parameters: [{name: gateway, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: It is stored, content: {application/json: {schema: {properties: {received: {type: boolean}}}}}}
        4XX: *problem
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
        status: {enum: [ok, degraded, down]}
        timestamp: &time {$ref: "#/components/schemas/Time"}
        catalog: {type: object, properties: {fetched_at: *time, age_seconds: *count, stale: &flag {type: boolean}}}
        problems:
          type: array
          description: With X-API-Key, a message also says what the gateway or the system answered
          items: {type: object, properties: {kind: {enum: [checkout, webhook, permission, database, notifications]}, message: *text, since: *time}}
        site: {type: object, properties: {id: *text, edit_held_back: *flag}}
        database: &reachable {type: object, properties: {reachable: *flag}}
        redis: *reachable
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
        groups: {type: array, items: {properties: {id: *text, name: *text}}}
        pickers:
          type: array
          items:
            properties: {id: *text, label: *text, step: *text, contact: *maybeText, steps: {type: array, items: {properties: {id: *text, label: *text}}}}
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
        trial_card: *flag
        url: *maybeText
        group: *maybeText
        picker: *maybeText
        step: {type: [string, "null"], description: "Null, with no prices, if the plan does not exist at the chosen step"}
        features: {type: array, items: *text}
        seats: {type: [object, "null"], properties: {min: *count, max: *count}}
        prices: {type: array, items: {$ref: "#/components/schemas/Price"}}
    Price:
      type: object
      required: [interval, price, amount, currency, text]
      properties:
        interval: *interval
        price: {type: string, description: The Price id}
        amount: {$ref: "#/components/schemas/Decimal", description: "The first payment for one seat, or with tiers for all of them"}
        quantity: *count
        total: {$ref: "#/components/schemas/Decimal", description: "The first paid period with seats, add-ons and discount, before usage and added tax"}
        renewal: {type: [string, "null"], description: Each period once any temporary discount is over}
        form: {type: object, description: The fields that a buy form must post to /checkout, additionalProperties: *text}
        coupon: &coupon {$ref: "#/components/schemas/Coupon"}
        lines: &lines {type: array, items: {$ref: "#/components/schemas/Line"}}
        tiers_mode: &tiersMode {enum: [volume, graduated]}
        tiers: &tiers
          type: array
          description: At list prices, each for one unit
          items: {properties: {up_to: {type: [integer, "null"]}, each: &decimal {$ref: "#/components/schemas/Decimal"}, flat: *decimal}}
        addons:
          type: array
          items:
            properties: {id: *text, name: *text, required: *flag, quantity: {enum: [yes_or_no, counted, per_seat]}, min: *count,
              max: *count, interval: *interval, amount: *decimal, tiers_mode: *tiersMode, tiers: *tiers}
        usage:
          type: array
          items: {properties: {meter: *text, name: *text, included: *count, per: *count, rate: *decimal, tiers_mode: *tiersMode, tiers: *tiers}}
        currency: *code
        text: *text
        list_amount: *decimal
        tax_behavior: {enum: [inclusive, exclusive, unspecified]}
        per_month: *decimal
        saving_percent: *count
        estimate: {type: object, properties: {amount: *decimal, currency: *code, date: *date}}
    Coupon:
      type: [object, "null"]
      description: The one discount that is applied
      properties:
        id: {type: string, description: Stripe's. Only an order has it}
        kind: {enum: [regional, sale, intro]}
        sale: *maybeText
        duration: {type: string, description: "once, forever, or such as 3 months"}
    Line:
      type: object
      required: [kind, id, price, interval, quantity]
      properties:
        kind: {enum: [plan, addon, usage, other]}
        id: {type: [string, "null"], description: "Of the plan, add-on or meter"}
        step: *maybeText
        price: *text
        interval: *text
        quantity: {type: [integer, "null"], description: Null for usage}
        amount: {$ref: "#/components/schemas/Decimal", description: In the first payment. A subscription's lines have none}
        currency: *code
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
    Status:
      enum: [open, pending, unknown, failed, expired, flagged, trialing, paid, past_due, canceled, refunded, disputed, charged_back]
    Order:
      type: object
      required: [id, status, amount, currency]
      properties:
        id: *text
        status: {$ref: "#/components/schemas/Status"}
        amount: *decimal
        currency: *code
        plan: *text
        interval: *interval
        quantity: *count
        price: *text
        step: *maybeText
        lines: *lines
        coupon: *coupon
        discount_percent: *count
        trial_days: *count
        country: *maybeText
        language: *text
        livemode: *flag
        gateway: *text
        gateway_reference: *maybeText
        subscription: *maybeText
        flag: *maybeText
        quote:
          type: [object, "null"]
          description: How the amount came about, if the order went by a quote
          properties: {id: *text, gateway: *text, amount: *decimal, currency: *code, base_amount: *decimal,
            base_currency: *code, base_unit_amount: *decimal, plan: *text, price: *text, quantity: *count,
            discount_percent: *count, language: *text, expires_at: *time, rate: *decimal, rate_source: *text,
            rate_date: *date, market_rate: *decimal, markup_percent: *decimal, gateway_quote: *text}
        created_at: *time
        ref: *maybeText
        email: *maybeText
        customer: *maybeText
        campaign: {type: object, description: The tags of the link that the buyer came by, additionalProperties: *text}
    Orders:
      required: [data, has_more]
      properties:
        data: {type: array, items: &order {$ref: "#/components/schemas/Order"}}
        has_more: *flag
    OrderDetail:
      allOf: [*order]
      properties:
        payments: {type: array, items: {properties: {id: *text, amount: *decimal, currency: *code, paid_at: *time, refunded: *decimal}}}
        refunds: &reversals {type: array, items: {$ref: "#/components/schemas/Reversal"}}
        disputes: *reversals
    Reversal:
      required: [id, status, amount, currency, payment]
      properties:
        id: *text
        status: {enum: [unknown, pending, succeeded, failed, inquiry, open, lost, won, prevented]}
        amount: *decimal
        currency: *code
        payment: *text
    Subscription:
      type: object
      required: [id, order, status, access, plan, interval, quantity, currency, livemode, version]
      properties:
        id: *text
        order: *text
        status: {type: string, description: "Stripe's word, or paused while collection is paused"}
        access: {type: boolean, description: "True while trialing, active or past_due"}
        plan: {type: [string, "null"], description: Null if its Price belongs to no plan}
        interval: *text
        quantity: *count
        price: *text
        step: *maybeText
        lines: *lines
        currency: *code
        current_period_end: &maybeTime {type: [string, "null"], format: date-time}
        cancel_at: *maybeTime
        livemode: *flag
        version: {type: integer, description: Rises with each change. 0 while it is only assumed from the order}
        ref: *maybeText
        email: *maybeText
        customer: *maybeText
        campaign: {type: object, description: The tags of the link that the buyer came by, additionalProperties: *text}
    Subscriptions:
      required: [data, has_more]
      properties:
        data: {type: array, items: {$ref: "#/components/schemas/Subscription"}}
        has_more: *flag
    Checkout:
      required: [url, order]
      properties: {url: *text, order: *order}
