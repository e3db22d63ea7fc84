-- Every Price that was bought or is subscribed to, as JSON. NULL stands for one line, which the
-- columns plan, price_id and quantity describe.
ALTER TABLE orders ADD COLUMN lines TEXT;
ALTER TABLE subscriptions ADD COLUMN lines TEXT;

-- The regional discount, sale or introductory price that the order got, as JSON.
ALTER TABLE orders ADD COLUMN coupon TEXT;
