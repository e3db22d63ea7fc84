-- What a customer has now. The order keeps what was bought, and the buyer's details.
CREATE TABLE subscriptions (
  order_id         TEXT PRIMARY KEY REFERENCES orders (id),
  id               TEXT NOT NULL,
  status           TEXT NOT NULL,
  plan             TEXT NOT NULL, -- empty if its Price belongs to no plan
  billing_interval TEXT NOT NULL,
  quantity         INTEGER NOT NULL,
  price_id         TEXT NOT NULL,
  period_end       BIGINT,
  cancel_at        BIGINT,
  version          INTEGER NOT NULL DEFAULT 0, -- 0 until it has been read from the gateway
  warning          TEXT NOT NULL DEFAULT '',
  duplicate_of     TEXT -- the order of another running subscription of the same buyer
);

INSERT INTO subscriptions (order_id, id, status, plan, billing_interval, quantity, price_id)
SELECT id, subscription,
       CASE WHEN status IN ('trialing', 'past_due', 'canceled') THEN status ELSE 'active' END,
       plan, billing_interval, quantity, price_id
FROM orders WHERE subscription <> '';

CREATE INDEX subscriptions_by_id ON subscriptions (id);
CREATE INDEX subscriptions_unread ON subscriptions (order_id) WHERE version = 0;
CREATE INDEX subscriptions_to_see ON subscriptions (order_id)
WHERE warning <> '' OR duplicate_of IS NOT NULL;
CREATE INDEX orders_by_email ON orders (lower(buyer_email));

-- 1 for a payment between renewals, such as the difference for an upgrade.
ALTER TABLE payments ADD COLUMN proration INTEGER NOT NULL DEFAULT 0;

-- Orders to read from the gateway again, at a pace that its limits allow.
CREATE TABLE rereads (
  id           TEXT PRIMARY KEY REFERENCES orders (id),
  livemode     INTEGER NOT NULL,
  with_returns INTEGER NOT NULL, -- whether its payments' refunds and disputes are read too
  due_at       BIGINT NOT NULL
);
CREATE INDEX rereads_due ON rereads (livemode, due_at);

-- A dispute that was prevented by refunding the buyer may have been recorded as won.
INSERT INTO rereads
SELECT id, livemode, 1, 0 FROM orders
WHERE id IN (SELECT order_id FROM reversals WHERE kind = 'dispute' AND state = 'failed');

-- An order whose first bank debit bounced has a subscription that was not recorded.
INSERT INTO rereads
SELECT id, livemode, 0, CASE status WHEN 'canceled' THEN 1 ELSE 0 END FROM orders
WHERE subscription <> '' OR (status = 'failed' AND billing_interval <> 'once' AND reference IS NOT NULL)
ON CONFLICT DO NOTHING;
