CREATE FUNCTION total_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO ledger_totals
  SELECT '', substr(NEW.day, 1, 7), o.livemode, NEW.currency, o.country, 1, NEW.amount
  FROM orders o WHERE o.id = NEW.order_id
  ON CONFLICT (reporting, month, livemode, currency, country) DO UPDATE
  SET entries = ledger_totals.entries + 1, amount = ledger_totals.amount + excluded.amount;
  RETURN NULL;
END
$$;
CREATE TRIGGER total_entry AFTER INSERT ON ledger FOR EACH ROW EXECUTE FUNCTION total_entry();

CREATE FUNCTION total_value() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO ledger_totals
  SELECT NEW.currency, substr(e.day, 1, 7), o.livemode, e.currency, o.country, 1, NEW.amount
  FROM ledger e JOIN orders o ON o.id = e.order_id WHERE e.id = NEW.entry_id
  ON CONFLICT (reporting, month, livemode, currency, country) DO UPDATE
  SET entries = ledger_totals.entries + 1, amount = ledger_totals.amount + excluded.amount;

  INSERT INTO first_rates (reporting, order_id, currency, rate, booked_at)
  SELECT NEW.currency, e.order_id, e.currency, NEW.rate, e.booked_at
  FROM ledger e JOIN orders o ON o.id = e.order_id
  WHERE e.id = NEW.entry_id AND e.kind = 'payment' AND e.currency <> NEW.currency
    AND o.billing_interval <> 'once'
  ON CONFLICT (reporting, order_id) DO UPDATE SET rate = excluded.rate, booked_at = excluded.booked_at
  WHERE excluded.booked_at < first_rates.booked_at;
  RETURN NULL;
END
$$;
CREATE TRIGGER total_value AFTER INSERT ON ledger_values FOR EACH ROW EXECUTE FUNCTION total_value();
