-- The campaign tags as a query, and what revenue is grouped by. Erasing a buyer keeps only the label.
ALTER TABLE orders ADD COLUMN campaign TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN campaign_label TEXT NOT NULL DEFAULT '';

-- The return addresses that /api/checkout was given.
ALTER TABLE orders ADD COLUMN success_url TEXT;
ALTER TABLE orders ADD COLUMN cancel_url TEXT;

-- Sums of the ledger's values by campaign. A trigger keeps them.
CREATE TABLE campaign_totals (
  reporting TEXT NOT NULL,
  month     TEXT NOT NULL,
  livemode  INTEGER NOT NULL,
  label     TEXT NOT NULL,
  amount    BIGINT NOT NULL,
  PRIMARY KEY (reporting, month, livemode, label)
);
