-- Test and live records are kept apart. ${livemode} is the mode of the key that the site has while
-- this runs, and stands wherever an order gives no evidence of its own.
ALTER TABLE orders ADD COLUMN livemode INTEGER NOT NULL DEFAULT ${livemode};

-- A Session's id names its mode.
CREATE TEMPORARY TABLE price_modes AS
SELECT price_id, CASE substr(reference, 1, 8) WHEN 'cs_live_' THEN 1 ELSE 0 END AS livemode,
       min(created_at) AS first_at, max(created_at) AS last_at
FROM orders WHERE gateway = 'stripe' AND substr(reference, 1, 8) IN ('cs_live_', 'cs_test_')
GROUP BY 1, 2;

-- A gateway whose keys are not in the site's mode decides for its own orders. Other orders go by
-- their Stripe Price, which exists in one mode only, and failing that by whether
-- they were made before the site's first live Session.
UPDATE orders SET livemode = 1 - ${livemode}
WHERE ${livemode} <> CASE
  WHEN gateway IN (${gateways_in_other_mode}) THEN 1 - ${livemode}
  WHEN gateway = 'stripe' AND substr(reference, 1, 8) = 'cs_live_' THEN 1
  WHEN gateway = 'stripe' AND substr(reference, 1, 8) = 'cs_test_' THEN 0
  WHEN price_id IN (SELECT price_id FROM price_modes WHERE livemode = 1) THEN 1
  WHEN price_id IN (SELECT price_id FROM price_modes WHERE livemode = 0) THEN 0
  WHEN created_at >= (SELECT min(first_at) FROM price_modes WHERE livemode = 1) THEN 1
  WHEN created_at <= (SELECT max(last_at) FROM price_modes WHERE livemode = 0) THEN 0
  ELSE ${livemode} END;
DROP TABLE price_modes;

ALTER TABLE outbox ADD COLUMN livemode INTEGER NOT NULL DEFAULT ${livemode};
UPDATE outbox SET livemode = 1 - ${livemode}
WHERE order_id IN (SELECT id FROM orders WHERE livemode <> ${livemode});

-- arrived_at is null for an event that was found by listing, and never came as a webhook.
ALTER TABLE inbox ADD COLUMN livemode INTEGER NOT NULL DEFAULT ${livemode};
ALTER TABLE inbox ADD COLUMN arrived_at BIGINT;
CREATE INDEX inbox_by_arrival ON inbox (gateway, livemode, arrived_at) WHERE arrived_at IS NOT NULL;

-- Each mode has its own list of events, and its own place in it.
UPDATE rounds SET name = name || CASE ${livemode} WHEN 1 THEN ' (live)' ELSE ' (test)' END
WHERE name LIKE 'signals of %';
