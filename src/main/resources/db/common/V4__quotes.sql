-- A quote is JSON, as the API gives it. It holds nothing about the buyer.
CREATE TABLE quotes (
  id         TEXT PRIMARY KEY,
  quote      TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);

ALTER TABLE orders ADD COLUMN quote TEXT;
