-- Sums of the ledger, so that a report need not read every entry. Triggers keep both tables.
CREATE TABLE ledger_totals (
  reporting TEXT NOT NULL, -- the currency of the amount; empty for the one that was charged
  month     TEXT NOT NULL,
  livemode  INTEGER NOT NULL,
  currency  TEXT NOT NULL,
  country   TEXT NOT NULL,
  entries   BIGINT NOT NULL,
  amount    BIGINT NOT NULL,
  PRIMARY KEY (reporting, month, livemode, currency, country)
);

INSERT INTO ledger_totals
SELECT '', substr(e.day, 1, 7), o.livemode, e.currency, o.country, count(*), sum(e.amount)
FROM ledger e JOIN orders o ON o.id = e.order_id GROUP BY 2, 3, 4, 5;

INSERT INTO ledger_totals
SELECT v.currency, substr(e.day, 1, 7), o.livemode, e.currency, o.country, count(*), sum(v.amount)
FROM ledger_values v JOIN ledger e ON e.id = v.entry_id JOIN orders o ON o.id = e.order_id
GROUP BY 1, 2, 3, 4, 5;

-- The rate of each subscription's first payment in a foreign currency, which drift is measured from.
CREATE TABLE first_rates (
  reporting TEXT NOT NULL,
  order_id  TEXT NOT NULL REFERENCES orders (id),
  currency  TEXT NOT NULL,
  rate      TEXT NOT NULL,
  booked_at BIGINT NOT NULL,
  announced INTEGER NOT NULL DEFAULT 0, -- 1 once subscription.drifted has been queued
  PRIMARY KEY (reporting, order_id)
);

INSERT INTO first_rates (reporting, order_id, currency, rate, booked_at)
SELECT v.currency, e.order_id, e.currency, v.rate, e.booked_at
FROM ledger_values v JOIN ledger e ON e.id = v.entry_id JOIN orders o ON o.id = e.order_id
WHERE e.kind = 'payment' AND e.currency <> v.currency AND o.billing_interval <> 'once'
ORDER BY e.order_id, e.booked_at
ON CONFLICT DO NOTHING;

UPDATE first_rates SET announced = 1
WHERE order_id IN (SELECT order_id FROM outbox WHERE type = 'subscription.drifted');

CREATE INDEX orders_running ON orders (id, livemode)
WHERE status IN ('paid', 'past_due') AND subscription <> '';
CREATE INDEX orders_opened ON orders (currency, status, livemode, created_at, reference)
WHERE reference IS NOT NULL;
CREATE INDEX outbox_undelivered ON outbox (created_at) WHERE delivered_at IS NULL;
CREATE INDEX inbox_by_time ON inbox (received_at);
