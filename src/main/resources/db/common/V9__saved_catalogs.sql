-- The last good prices, for a host that has lost its disk and cannot reach Stripe.
CREATE TABLE saved_catalogs (
  account    TEXT PRIMARY KEY, -- a fingerprint of the key
  prices     TEXT NOT NULL,
  fetched_at BIGINT NOT NULL
);
