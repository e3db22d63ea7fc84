-- Times are milliseconds since 1970, days are ISO dates, and decimals are text, so that SQLite and
-- PostgreSQL hold the same values.

CREATE TABLE rate_tables (
  id         TEXT PRIMARY KEY,
  base       TEXT NOT NULL,
  imported   INTEGER NOT NULL,
  fetched_at BIGINT NOT NULL,
  checked_at BIGINT NOT NULL -- when a provider last gave this same table
);
CREATE INDEX rate_tables_by_time ON rate_tables (imported, checked_at);

CREATE TABLE rates (
  table_id TEXT NOT NULL REFERENCES rate_tables (id),
  currency TEXT NOT NULL,
  day      TEXT NOT NULL,
  rate     TEXT NOT NULL, -- units of the currency for one of the table's base
  source   TEXT NOT NULL,
  PRIMARY KEY (table_id, currency)
);
CREATE INDEX rates_by_day ON rates (currency, day);

CREATE TABLE held_rates (
  currency TEXT PRIMARY KEY,
  base     TEXT NOT NULL,
  day      TEXT NOT NULL,
  rate     TEXT NOT NULL,
  source   TEXT NOT NULL,
  reason   TEXT NOT NULL
);

CREATE TABLE provider_usage (
  provider      TEXT PRIMARY KEY,
  month         TEXT NOT NULL,
  calls         INTEGER NOT NULL,
  called_at     BIGINT NOT NULL,
  blocked_until BIGINT NOT NULL
);
