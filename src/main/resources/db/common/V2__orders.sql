-- Amounts are integer minor units, with the decimals that ISO 4217 gives their currency.

CREATE TABLE orders (
  id               TEXT PRIMARY KEY,
  gateway          TEXT NOT NULL,
  reference        TEXT, -- the gateway's id for the payment page
  status           TEXT NOT NULL,
  plan             TEXT NOT NULL,
  billing_interval TEXT NOT NULL,
  quantity         INTEGER NOT NULL,
  price_id         TEXT NOT NULL,
  amount           BIGINT NOT NULL, -- the total that the page showed
  currency         TEXT NOT NULL,
  discount         INTEGER NOT NULL,
  trial_days       INTEGER NOT NULL,
  country          TEXT NOT NULL,
  language         TEXT NOT NULL,
  buyer_ref        TEXT NOT NULL,
  buyer_email      TEXT NOT NULL,
  buyer_customer   TEXT NOT NULL,
  erased           INTEGER NOT NULL DEFAULT 0,
  subscription     TEXT NOT NULL DEFAULT '',
  flag             TEXT NOT NULL DEFAULT '',
  flag_accepted    INTEGER NOT NULL DEFAULT 0,
  created_at       BIGINT NOT NULL,
  ask_at           BIGINT, -- when the sweep next asks the gateway about it
  version          INTEGER NOT NULL DEFAULT 0
);
CREATE UNIQUE INDEX orders_by_reference ON orders (reference, gateway);
CREATE INDEX orders_by_time ON orders (created_at, id);
CREATE INDEX orders_by_status ON orders (status, created_at);
CREATE INDEX orders_by_ref ON orders (buyer_ref);
CREATE INDEX orders_by_customer ON orders (buyer_customer);
CREATE INDEX orders_due ON orders (ask_at);

CREATE TABLE payments (
  id       TEXT PRIMARY KEY,
  order_id TEXT NOT NULL REFERENCES orders (id),
  handle   TEXT NOT NULL, -- what the gateway refunds it by
  amount   BIGINT NOT NULL,
  currency TEXT NOT NULL,
  paid_at  BIGINT NOT NULL
);
CREATE INDEX payments_by_order ON payments (order_id);
CREATE INDEX payments_by_handle ON payments (handle);

-- Refunds and disputes.
CREATE TABLE reversals (
  id          TEXT PRIMARY KEY,
  order_id    TEXT NOT NULL REFERENCES orders (id),
  payment_id  TEXT NOT NULL REFERENCES payments (id),
  kind        TEXT NOT NULL,
  state       TEXT NOT NULL,
  gateway_id  TEXT NOT NULL,
  request     TEXT NOT NULL, -- what was asked of us, so that a reused idempotency key is noticed
  amount      BIGINT NOT NULL,
  currency    TEXT NOT NULL,
  created_at  BIGINT NOT NULL
);
CREATE INDEX reversals_by_order ON reversals (order_id);

-- An entry's id follows from its cause, so no cause can be entered twice.
CREATE TABLE ledger (
  id         TEXT PRIMARY KEY,
  order_id   TEXT NOT NULL REFERENCES orders (id),
  payment_id TEXT NOT NULL REFERENCES payments (id),
  kind       TEXT NOT NULL,
  amount     BIGINT NOT NULL, -- credits are positive
  currency   TEXT NOT NULL,
  day        TEXT NOT NULL,
  booked_at  BIGINT NOT NULL
);
CREATE INDEX ledger_by_order ON ledger (order_id);
CREATE INDEX ledger_by_time ON ledger (booked_at, id);

-- An entry with no row here for a reporting currency is waiting for a rate.
CREATE TABLE ledger_values (
  entry_id TEXT NOT NULL REFERENCES ledger (id),
  currency TEXT NOT NULL,
  amount   BIGINT NOT NULL,
  rate     TEXT NOT NULL,
  source   TEXT NOT NULL,
  rate_day TEXT NOT NULL,
  PRIMARY KEY (entry_id, currency)
);

CREATE TABLE inbox (
  gateway     TEXT NOT NULL,
  id          TEXT NOT NULL,
  type        TEXT NOT NULL,
  subject     TEXT NOT NULL,
  received_at BIGINT NOT NULL,
  attempts    INTEGER NOT NULL DEFAULT 0,
  due_at      BIGINT, -- null once it has been dealt with
  PRIMARY KEY (gateway, id)
);
CREATE INDEX inbox_due ON inbox (due_at);

CREATE TABLE outbox (
  id           TEXT PRIMARY KEY,
  order_id     TEXT NOT NULL REFERENCES orders (id),
  type         TEXT NOT NULL,
  data         TEXT NOT NULL, -- without the buyer's details, which are added when it is sent
  created_at   BIGINT NOT NULL,
  attempts     INTEGER NOT NULL DEFAULT 0,
  due_at       BIGINT,
  delivered_at BIGINT,
  last_error   TEXT NOT NULL DEFAULT ''
);
CREATE INDEX outbox_due ON outbox (due_at);
CREATE INDEX outbox_by_order ON outbox (order_id);
CREATE INDEX outbox_by_time ON outbox (created_at);

-- Periodic work that one instance does for all.
CREATE TABLE rounds (
  name    TEXT PRIMARY KEY,
  due_at  BIGINT NOT NULL,
  done_at BIGINT NOT NULL
);

CREATE TABLE page_views (
  day      TEXT NOT NULL,
  currency TEXT NOT NULL,
  views    BIGINT NOT NULL,
  PRIMARY KEY (day, currency)
);
