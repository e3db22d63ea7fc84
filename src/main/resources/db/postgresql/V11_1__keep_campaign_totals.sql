CREATE FUNCTION total_campaign() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO campaign_totals
  SELECT NEW.currency, substr(e.day, 1, 7), o.livemode, o.campaign_label, NEW.amount
  FROM ledger e JOIN orders o ON o.id = e.order_id WHERE e.id = NEW.entry_id AND o.campaign_label <> ''
  ON CONFLICT (reporting, month, livemode, label) DO UPDATE
  SET amount = campaign_totals.amount + excluded.amount;
  RETURN NULL;
END
$$;
CREATE TRIGGER total_campaign AFTER INSERT ON ledger_values FOR EACH ROW EXECUTE FUNCTION total_campaign();
