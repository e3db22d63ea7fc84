CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  RAISE EXCEPTION 'the ledger is append-only';
END
$$;
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.held_rates (
    currency text NOT NULL,
    base text NOT NULL,
    day text NOT NULL,
    rate text NOT NULL,
    source text NOT NULL,
    reason text NOT NULL
);
CREATE TABLE public.inbox (
    gateway text NOT NULL,
    id text NOT NULL,
    type text NOT NULL,
    subject text NOT NULL,
    received_at bigint NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at bigint
);
CREATE TABLE public.ledger (
    id text NOT NULL,
    order_id text NOT NULL,
    payment_id text NOT NULL,
    kind text NOT NULL,
    amount bigint NOT NULL,
    currency text NOT NULL,
    day text NOT NULL,
    booked_at bigint NOT NULL
);
CREATE TABLE public.ledger_values (
    entry_id text NOT NULL,
    currency text NOT NULL,
    amount bigint NOT NULL,
    rate text NOT NULL,
    source text NOT NULL,
    rate_day text NOT NULL
);
CREATE TABLE public.orders (
    id text NOT NULL,
    gateway text NOT NULL,
    reference text,
    status text NOT NULL,
    plan text NOT NULL,
    billing_interval text NOT NULL,
    quantity integer NOT NULL,
    price_id text NOT NULL,
    amount bigint NOT NULL,
    currency text NOT NULL,
    discount integer NOT NULL,
    trial_days integer NOT NULL,
    country text NOT NULL,
    language text NOT NULL,
    buyer_ref text NOT NULL,
    buyer_email text NOT NULL,
    buyer_customer text NOT NULL,
    erased integer DEFAULT 0 NOT NULL,
    subscription text DEFAULT ''::text NOT NULL,
    flag text DEFAULT ''::text NOT NULL,
    flag_accepted integer DEFAULT 0 NOT NULL,
    created_at bigint NOT NULL,
    ask_at bigint,
    version integer DEFAULT 0 NOT NULL,
    quote text
);
CREATE TABLE public.outbox (
    id text NOT NULL,
    order_id text NOT NULL,
    type text NOT NULL,
    data text NOT NULL,
    created_at bigint NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at bigint,
    delivered_at bigint,
    last_error text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.page_views (
    day text NOT NULL,
    currency text NOT NULL,
    views bigint NOT NULL
);
CREATE TABLE public.payments (
    id text NOT NULL,
    order_id text NOT NULL,
    handle text NOT NULL,
    amount bigint NOT NULL,
    currency text NOT NULL,
    paid_at bigint NOT NULL
);
CREATE TABLE public.provider_usage (
    provider text NOT NULL,
    month text NOT NULL,
    calls integer NOT NULL,
    called_at bigint NOT NULL,
    blocked_until bigint NOT NULL
);
CREATE TABLE public.quotes (
    id text NOT NULL,
    quote text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.rate_tables (
    id text NOT NULL,
    base text NOT NULL,
    imported integer NOT NULL,
    fetched_at bigint NOT NULL,
    checked_at bigint NOT NULL
);
CREATE TABLE public.rates (
    table_id text NOT NULL,
    currency text NOT NULL,
    day text NOT NULL,
    rate text NOT NULL,
    source text NOT NULL
);
CREATE TABLE public.reversals (
    id text NOT NULL,
    order_id text NOT NULL,
    payment_id text NOT NULL,
    kind text NOT NULL,
    state text NOT NULL,
    gateway_id text NOT NULL,
    request text NOT NULL,
    amount bigint NOT NULL,
    currency text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.rounds (
    name text NOT NULL,
    due_at bigint NOT NULL,
    done_at bigint NOT NULL
);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'rates', 'SQL', 'V1__rates.sql', 1557081900, 'test', '2026-12-20 04:56:51.21861', 18, true);
INSERT INTO public.flyway_schema_history VALUES (2, '2', 'orders', 'SQL', 'V2__orders.sql', -1786153276, 'test', '2026-12-20 04:56:51.334879', 42, true);
INSERT INTO public.flyway_schema_history VALUES (3, '3', 'append only ledger', 'SQL', 'V3__append_only_ledger.sql', -1470506844, 'test', '2026-12-20 04:56:51.412081', 12, true);
INSERT INTO public.flyway_schema_history VALUES (4, '4', 'quotes', 'SQL', 'V4__quotes.sql', -912809950, 'test', '2026-12-20 04:56:51.44202', 6, true);
INSERT INTO public.inbox VALUES ('stripe', 'evt_92a27a9c189def3a446e97e8', 'invoice.paid', 'in_2e19800f8058ce5010e0e21b', 1797742597734, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_deca15c5ca910dacead9acc8', 'customer.subscription.updated', 'sub_104fbddc5bd6e770881bb3e3', 1797742597759, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_db498ef8c33a9e8f78c2babe', 'checkout.session.completed', 'cs_test_f1d09b7ce4f2021fbcc80a11', 1797742597770, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_78ce7f0dea878735be70c1c8', 'invoice.paid', 'in_02f5dea847522e63b66fa7c1', 1797742598410, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_6e646fc5c316f113f7aa62e7', 'customer.subscription.updated', 'sub_915bf2bc43c6e5d25111e065', 1797742598490, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_a2d881a96dc4cc65c0172f3e', 'checkout.session.completed', 'cs_test_687120c87f05b20fa47ad106', 1797742598522, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_dd4817893e4386ef252f00a4', 'invoice.paid', 'in_17ede61778ad9748d73a20ce', 1797742598700, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_d60feef4a8ee6b3e3162519c', 'customer.subscription.updated', 'sub_915bf2bc43c6e5d25111e065', 1797742598712, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_27507a4514a6ae8ff056af46', 'invoice.paid', 'in_a6a01f7bce365111f1a20cd8', 1797742599637, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_e522602ec106bf6515e8e0e7', 'customer.subscription.updated', 'sub_164b8ba2e57df6d37348d908', 1797742599652, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_a2140aa65091102a0efc6f78', 'checkout.session.completed', 'cs_test_90800a2e6b93ae29e9dc5438', 1797742599664, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_563ac324a124b8e8235b00e3', 'invoice.paid', 'in_7b3410dfc1b7a14bcea83d26', 1797742600048, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_84b4025c8080d6b82f58f0ff', 'customer.subscription.updated', 'sub_164b8ba2e57df6d37348d908', 1797742600071, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_fcc63c3fe22228af9e2e24a3', 'invoice.paid', 'in_aefc625d4d1f26e88246730d', 1797742600315, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_59f9138652e571ac2630d615', 'customer.subscription.updated', 'sub_164b8ba2e57df6d37348d908', 1797742600350, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_b0953ae5ac889ab0d380b3b9', 'invoice.paid', 'in_d58aa56715964c6f04991668', 1797742600709, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_8fb511390fed0c52d49e1b63', 'customer.subscription.updated', 'sub_dae330917d7524ab77c576fa', 1797742600726, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_34226857abe4bdb8e01ee719', 'checkout.session.completed', 'cs_test_3d3e78bfee299fa467ab8d26', 1797742600743, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_8e05c5218d4fe9dee91c3b66', 'invoice.payment_failed', 'in_388b2c8e0b0cebea9410a13c', 1797742600930, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_e151c48eeacac7c4ea580733', 'customer.subscription.updated', 'sub_dae330917d7524ab77c576fa', 1797742600942, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_b6251391612300b7e3feb731', 'invoice.paid', 'in_c3bc5a424f88e5061e72b358', 1797742601185, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_b84170712e1b4929a39cb0dc', 'customer.subscription.updated', 'sub_b8cd50e753f1ecf25fb44475', 1797742601213, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_e49c3fa58acdbc05e9933edf', 'checkout.session.completed', 'cs_test_7b64af6698205655862ad303', 1797742601268, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_3dc701acd893ce91dafdd6c0', 'customer.subscription.deleted', 'sub_b8cd50e753f1ecf25fb44475', 1797742601404, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_c88aa648c071f980bfd7b1e5', 'checkout.session.completed', 'cs_test_04c68f1adfca034c9cbaef81', 1797742601504, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_cc1d9043e0c05d77847d4c99', 'refund.created', 're_9042dc6942550c0f8e1de10c', 1797742601785, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_b0dc0c677f2330b47f0022be', 'charge.refunded', 'ch_7ede24983c61e4be0361ba86', 1797742601793, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_911a0fcd759f439649a7b15d', 'checkout.session.completed', 'cs_test_fef372c832641f236a2f057f', 1797742601805, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_be9785dd0bb72a455df90f41', 'refund.created', 're_2918b49d9c7a08b039e1e239', 1797742602089, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_aecbfce54934049549d6409f', 'charge.refunded', 'ch_dfdcb5be5fb6e687de229839', 1797742602096, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_b90ba4f06baa03fc7fa409cf', 'checkout.session.completed', 'cs_test_f4d4265523c10f70418f45e9', 1797742602168, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_531abed4e2b23cc3caf83f36', 'charge.dispute.created', 'dp_f55af9a3cb689e6444ad5011', 1797742602424, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_d308671338905b550174d2f7', 'checkout.session.completed', 'cs_test_bf574346c7aaa4e3194682b9', 1797742602641, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_cf9c907a050c7bd92453046a', 'charge.dispute.created', 'dp_1d534825cb46a3d4d4aea81b', 1797742602842, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_eb5fa3f5e09094ddf059d38d', 'charge.dispute.closed', 'dp_1d534825cb46a3d4d4aea81b', 1797742603046, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_418fc8bf6a5d022cdd2e294f', 'checkout.session.completed', 'cs_test_06b60438ea9027fe0080e19e', 1797742603273, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_e2c860099018f954f32d3347', 'charge.dispute.created', 'dp_9bbbca7e5d9d6bdfa885913b', 1797742603474, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_687774210f177f00f242a71e', 'charge.dispute.closed', 'dp_9bbbca7e5d9d6bdfa885913b', 1797742603639, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_035719681c38c362fde83bc4', 'checkout.session.completed', 'cs_test_4665d7defce2971f073fc1ec', 1797742603960, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_0140801ea80c187473c49d58', 'invoice.paid', 'in_10ed75ba35699342b78958af', 1797742604432, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_7962abe13a837cadc4d9f62a', 'customer.subscription.updated', 'sub_c1c2e952576e5605c684c7eb', 1797742604437, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_9cf64d2464a7020dd389ddcf', 'checkout.session.completed', 'cs_test_391c283e97f5942fb5ae6e97', 1797742604441, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_9dd88ed054df4b4ac2d7e68d', 'checkout.session.completed', 'cs_test_99ab93843094a23e9448eb84', 1797742604631, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_6bf8e04c2ab1f9c285cf7b5a', 'checkout.session.completed', 'cs_test_054e78b73ace4a02b17f9265', 1797742604787, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_d02e04a87e689098310b639b', 'checkout.session.completed', 'cs_test_c7fed2134e8550c12c20cc2b', 1797742604955, 1, NULL);
INSERT INTO public.inbox VALUES ('stripe', 'evt_681662f5a0ae86d368b46d49', 'checkout.session.async_payment_failed', 'cs_test_c7fed2134e8550c12c20cc2b', 1797742604960, 1, NULL);
INSERT INTO public.ledger VALUES ('le_9b39af808c2f1cdaeb6b9b42', 'ord_2bd60a4d894a11d7789c136a', 'pay_a4cefb03976acad170aecebe', 'payment', 14400, 'EUR', '2026-12-20', 1797742598000);
INSERT INTO public.ledger VALUES ('le_831f891a225b72ad36a2a306', 'ord_75c3594dafe4e0d28aa1b78e', 'pay_ef42557f3ecff356900f1e80', 'payment', 25896, 'BRL', '2026-12-20', 1797742599000);
INSERT INTO public.ledger VALUES ('le_52a0ca7dec6791bf7cf7b2dd', 'ord_75c3594dafe4e0d28aa1b78e', 'pay_d58e4a4db2e31f48ec61b215', 'payment', 25896, 'BRL', '2026-12-20', 1797742600000);
INSERT INTO public.ledger VALUES ('le_a2e5300e2c6d1df8be29d8c3', 'ord_75c3594dafe4e0d28aa1b78e', 'pay_5bf76feffee40d0f5d9f3547', 'payment', 25896, 'BRL', '2026-12-20', 1797742600000);
INSERT INTO public.ledger VALUES ('le_48da8521cc768b3e68f78afa', 'ord_eb89fcabc656e8ef3fbe7c97', 'pay_6f890c15d75d193104714bc8', 'payment', 4000, 'JPY', '2026-12-20', 1797742600000);
INSERT INTO public.ledger VALUES ('le_56c717fa960d4f1049342796', 'ord_2f78b08febf65ac9185c6402', 'pay_6e849387d88aa8081d2ce9e1', 'payment', 2500, 'EUR', '2026-12-20', 1797742601000);
INSERT INTO public.ledger VALUES ('le_84aca731336013af90f85fc8', 'ord_f64e5a5bcac03b27326b46ea', 'pay_eecafb1b231addbfc42cff2d', 'payment', 62000, 'JPY', '2026-12-20', 1797742601000);
INSERT INTO public.ledger VALUES ('le_785efe4c18e937b917a34893', 'ord_f64e5a5bcac03b27326b46ea', 'pay_eecafb1b231addbfc42cff2d', 'refund', -2000, 'JPY', '2026-12-20', 1797742601706);
INSERT INTO public.ledger VALUES ('le_308a7c0d479b641f9f548d2f', 'ord_1ad7cde46b407dc4ded3b286', 'pay_66f84d336e3207c9334abd16', 'payment', 2499900, 'INR', '2026-12-20', 1797742601000);
INSERT INTO public.ledger VALUES ('le_64de7bc8ecc129285d54971c', 'ord_1ad7cde46b407dc4ded3b286', 'pay_66f84d336e3207c9334abd16', 'refund', -2499900, 'INR', '2026-12-20', 1797742602079);
INSERT INTO public.ledger VALUES ('le_90cf90b447ad98152e10b743', 'ord_cd5753af47875912a4a32175', 'pay_551cdcbc23e4d5b2be33f88b', 'payment', 39900, 'USD', '2026-12-20', 1797742602000);
INSERT INTO public.ledger VALUES ('le_4c517e5c39ccc0ce27bea029', 'ord_cd5753af47875912a4a32175', 'pay_551cdcbc23e4d5b2be33f88b', 'dispute', -39900, 'USD', '2026-12-20', 1797742602599);
INSERT INTO public.ledger VALUES ('le_c570d7c8d7f1d3ea7552815b', 'ord_c3cb4a3e351ef7f31222a0e1', 'pay_8ee1ea67f013ec990e494b94', 'payment', 39900, 'USD', '2026-12-20', 1797742602000);
INSERT INTO public.ledger VALUES ('le_ef73ace7078b084e3d42894f', 'ord_c3cb4a3e351ef7f31222a0e1', 'pay_8ee1ea67f013ec990e494b94', 'dispute', -39900, 'USD', '2026-12-20', 1797742603018);
INSERT INTO public.ledger VALUES ('le_7f418eef0fceff1acf831b64', 'ord_2429eb3079468e6a6bb09121', 'pay_3c09f94947514e9792ab49be', 'payment', 39900, 'USD', '2026-12-20', 1797742603000);
INSERT INTO public.ledger VALUES ('le_4fe7777de20dd84b257f737d', 'ord_2429eb3079468e6a6bb09121', 'pay_3c09f94947514e9792ab49be', 'dispute', -39900, 'USD', '2026-12-20', 1797742603624);
INSERT INTO public.ledger VALUES ('le_be8edb2f982ddce7e3644ae8', 'ord_2429eb3079468e6a6bb09121', 'pay_3c09f94947514e9792ab49be', 'dispute_reversed', 39900, 'USD', '2026-12-20', 1797742603816);
INSERT INTO public.ledger VALUES ('le_1d4e3db8110f30cae37cad7b', 'ord_099469356c68ee07d2132b57', 'pay_fdd3d33091aa75b07bdfe81b', 'payment', 52874, 'SGD', '2026-12-20', 1797742603000);
INSERT INTO public.ledger VALUES ('le_22684fb1f856b86b5058b064', 'ord_cc720745c8e4feeaf97c2d5e', 'pay_1ab1e124034b351b8f71be65', 'payment', 53331737, 'NGN', '2026-12-20', 1797742604205);
INSERT INTO public.ledger VALUES ('le_1acee9f4372abc7d874c21d3', 'ord_0c1a538c570ab7e13501304d', 'pay_fa8ce1de8eadc4df6c11b500', 'payment', 4197, 'USD', '2026-12-20', 1797742604000);
INSERT INTO public.ledger VALUES ('le_a6917df23c4c8f065842b271', 'ord_6603ec91e27eb27b66c93596', 'pay_190b2e5b1cf3cb99528bcc69', 'payment', 100, 'EUR', '2026-12-20', 1797742604000);
INSERT INTO public.ledger_values VALUES ('le_9b39af808c2f1cdaeb6b9b42', 'EUR', 14400, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_9b39af808c2f1cdaeb6b9b42', 'USD', 15840, '1.1', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_831f891a225b72ad36a2a306', 'EUR', 4245, '0.16393442623', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_831f891a225b72ad36a2a306', 'USD', 4670, '0.180327868852', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_52a0ca7dec6791bf7cf7b2dd', 'EUR', 4245, '0.16393442623', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_52a0ca7dec6791bf7cf7b2dd', 'USD', 4670, '0.180327868852', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_a2e5300e2c6d1df8be29d8c3', 'EUR', 4245, '0.16393442623', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_a2e5300e2c6d1df8be29d8c3', 'USD', 4670, '0.180327868852', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_48da8521cc768b3e68f78afa', 'EUR', 2500, '0.00625', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_48da8521cc768b3e68f78afa', 'USD', 2750, '0.006875', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_56c717fa960d4f1049342796', 'EUR', 2500, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_56c717fa960d4f1049342796', 'USD', 2750, '1.1', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_84aca731336013af90f85fc8', 'EUR', 38750, '0.00625', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_84aca731336013af90f85fc8', 'USD', 42625, '0.006875', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_785efe4c18e937b917a34893', 'EUR', -1250, '0.00625', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_785efe4c18e937b917a34893', 'USD', -1375, '0.006875', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_90cf90b447ad98152e10b743', 'EUR', 36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_90cf90b447ad98152e10b743', 'USD', 39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_4c517e5c39ccc0ce27bea029', 'EUR', -36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_4c517e5c39ccc0ce27bea029', 'USD', -39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_c570d7c8d7f1d3ea7552815b', 'EUR', 36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_c570d7c8d7f1d3ea7552815b', 'USD', 39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_ef73ace7078b084e3d42894f', 'EUR', -36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_ef73ace7078b084e3d42894f', 'USD', -39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_7f418eef0fceff1acf831b64', 'EUR', 36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_7f418eef0fceff1acf831b64', 'USD', 39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_4fe7777de20dd84b257f737d', 'EUR', -36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_4fe7777de20dd84b257f737d', 'USD', -39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_be8edb2f982ddce7e3644ae8', 'EUR', 36273, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_be8edb2f982ddce7e3644ae8', 'USD', 39900, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_1d4e3db8110f30cae37cad7b', 'EUR', 35249, '0.666666666667', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_1d4e3db8110f30cae37cad7b', 'USD', 38774, '0.733333333333', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_22684fb1f856b86b5058b064', 'EUR', 35249, '0.000660938532716', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_22684fb1f856b86b5058b064', 'USD', 38774, '0.000727032385988', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_1acee9f4372abc7d874c21d3', 'EUR', 3815, '0.909090909091', 'frankfurter', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_1acee9f4372abc7d874c21d3', 'USD', 4197, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_a6917df23c4c8f065842b271', 'EUR', 100, '1', 'same', '2026-12-20');
INSERT INTO public.ledger_values VALUES ('le_a6917df23c4c8f065842b271', 'USD', 110, '1.1', 'frankfurter', '2026-12-20');
INSERT INTO public.orders VALUES ('ord_1dd2bfbda0e2cec1e963e44e', 'stripe', 'cs_test_f1d09b7ce4f2021fbcc80a11', 'trialing', 'pro', 'month', 1, 'price_c2d0ca7cce45559065fdaec1', 1699, 'USD', 0, 14, 'US', 'en', 'user-1', 'user-1@example.com', 'cus_db037e9edb4fe57d504ca771', 0, 'sub_104fbddc5bd6e770881bb3e3', '', 0, 1797742597312, NULL, 2, NULL);
INSERT INTO public.orders VALUES ('ord_2bd60a4d894a11d7789c136a', 'stripe', 'cs_test_687120c87f05b20fa47ad106', 'paid', 'pro', 'year', 1, 'price_56ba2a188bc2cbaead518459', 14400, 'EUR', 0, 14, 'DE', 'en', 'user-2', 'user-2@example.com', 'cus_1909ee3469a8573810fc8dd5', 0, 'sub_915bf2bc43c6e5d25111e065', '', 0, 1797742598376, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_75c3594dafe4e0d28aa1b78e', 'stripe', 'cs_test_90800a2e6b93ae29e9dc5438', 'paid', 'team', 'month', 5, 'price_afb3b689123dc7afd055d4ec', 25896, 'BRL', 30, 0, 'BR', 'en', 'user-3', 'user-3@example.com', 'cus_2823addd039d96f27dc12bed', 0, 'sub_164b8ba2e57df6d37348d908', '', 0, 1797742599554, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_eb89fcabc656e8ef3fbe7c97', 'stripe', 'cs_test_3d3e78bfee299fa467ab8d26', 'past_due', 'team', 'month', 2, 'price_afb3b689123dc7afd055d4ec', 4000, 'JPY', 0, 0, 'JP', 'en', 'user-4', 'user-4@example.com', 'cus_868ca9a027a2a9353e0c82a6', 0, 'sub_dae330917d7524ab77c576fa', '', 0, 1797742600569, NULL, 3, NULL);
INSERT INTO public.orders VALUES ('ord_2f78b08febf65ac9185c6402', 'stripe', 'cs_test_7b64af6698205655862ad303', 'canceled', 'team', 'month', 2, 'price_afb3b689123dc7afd055d4ec', 2500, 'EUR', 0, 0, 'DE', 'en', '', '', '', 1, 'sub_b8cd50e753f1ecf25fb44475', '', 0, 1797742601085, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_f64e5a5bcac03b27326b46ea', 'stripe', 'cs_test_04c68f1adfca034c9cbaef81', 'paid', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 62000, 'JPY', 0, 0, 'JP', 'en', 'user-6', 'user-6@example.com', '', 0, '', '', 0, 1797742601455, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_1ad7cde46b407dc4ded3b286', 'stripe', 'cs_test_fef372c832641f236a2f057f', 'refunded', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 2499900, 'INR', 0, 0, 'IN', 'en', 'user-7', 'user-7@example.com', '', 0, '', '', 0, 1797742601755, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_cd5753af47875912a4a32175', 'stripe', 'cs_test_f4d4265523c10f70418f45e9', 'disputed', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 39900, 'USD', 0, 0, 'US', 'en', 'user-8', 'user-8@example.com', '', 0, '', '', 0, 1797742602121, 1797742662599, 3, NULL);
INSERT INTO public.orders VALUES ('ord_c3cb4a3e351ef7f31222a0e1', 'stripe', 'cs_test_bf574346c7aaa4e3194682b9', 'charged_back', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 39900, 'USD', 0, 0, 'US', 'en', 'user-9', 'user-9@example.com', '', 0, '', '', 0, 1797742602621, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_2429eb3079468e6a6bb09121', 'stripe', 'cs_test_06b60438ea9027fe0080e19e', 'paid', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 39900, 'USD', 0, 0, 'US', 'en', 'user-10', 'user-10@example.com', '', 0, '', '', 0, 1797742603249, NULL, 4, NULL);
INSERT INTO public.orders VALUES ('ord_099469356c68ee07d2132b57', 'stripe', 'cs_test_4665d7defce2971f073fc1ec', 'paid', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 52874, 'SGD', 0, 0, 'DE', 'en', '', 'ada@example.com', '', 0, '', '', 0, 1797742603931, NULL, 2, '{"id":"qt_4e0e2757efd4c6fd763faa78","gateway":"stripe","amount":"528.74","currency":"SGD","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:43.899323323Z","rate":"1.515","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1.5","markup_percent":"1"}');
INSERT INTO public.orders VALUES ('ord_cc720745c8e4feeaf97c2d5e', 'paystack', 'ord-cc720745c8e4feeaf97c2d5e', 'paid', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 53331737, 'NGN', 0, 0, 'DE', 'en', '', 'ada@example.com', '', 0, '', '', 0, 1797742604092, 1797764204265, 2, '{"id":"qt_bdbf71c63f674ea35103ea15","gateway":"paystack","amount":"533317.37","currency":"NGN","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:44.068054519Z","rate":"1528.13","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1513","markup_percent":"1"}');
INSERT INTO public.orders VALUES ('ord_0c1a538c570ab7e13501304d', 'stripe', 'cs_test_391c283e97f5942fb5ae6e97', 'paid', 'team', 'month', 3, 'price_afb3b689123dc7afd055d4ec', 4197, 'USD', 0, 0, 'US', 'en', 'user-13', 'user-13@example.com', 'cus_a9772a752e103cf4a34a98ec', 0, 'sub_c1c2e952576e5605c684c7eb', '', 0, 1797742604404, NULL, 2, NULL);
INSERT INTO public.orders VALUES ('ord_6603ec91e27eb27b66c93596', 'stripe', 'cs_test_99ab93843094a23e9448eb84', 'flagged', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 34900, 'EUR', 0, 0, 'DE', 'en', 'user-14', 'user-14@example.com', '', 0, '', 'The page showed EUR 349.00, but stripe asked for EUR 1.00.', 0, 1797742604597, NULL, 2, NULL);
INSERT INTO public.orders VALUES ('ord_7397c18fd9171a8cabe48d84', 'stripe', 'cs_test_054e78b73ace4a02b17f9265', 'pending', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 34900, 'EUR', 0, 0, 'DE', 'en', 'user-15', 'user-15@example.com', '', 0, '', '', 0, 1797742604757, 1797742664898, 2, NULL);
INSERT INTO public.orders VALUES ('ord_d13f272873e645847fd45423', 'stripe', 'cs_test_c7fed2134e8550c12c20cc2b', 'failed', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 34900, 'EUR', 0, 0, 'DE', 'en', 'user-16', 'user-16@example.com', '', 0, '', '', 0, 1797742604932, NULL, 2, NULL);
INSERT INTO public.orders VALUES ('ord_7ea136724730475d93b29b3b', 'stripe', 'cs_test_da6cf3bc09a4b9726362c0bb', 'expired', 'pro', 'month', 1, 'price_c2d0ca7cce45559065fdaec1', 1699, 'USD', 0, 14, 'US', 'en', 'user-17', 'user-17@example.com', '', 0, '', '', 0, 1797742605097, NULL, 2, NULL);
INSERT INTO public.orders VALUES ('ord_39d2690e7d435db903dbdb45', 'stripe', 'cs_test_bda373da0644b35edf76d1a4', 'open', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 39900, 'USD', 0, 0, 'US', 'en', 'user-18', 'user-18@example.com', '', 0, '', '', 0, 1797742605190, 1797742665190, 1, NULL);
INSERT INTO public.orders VALUES ('ord_5a5ce867790648ba56de1284', 'stripe', 'cs_test_d8a69632285c95a4b4ea97e5', 'unknown', 'team', 'month', 2, 'price_afb3b689123dc7afd055d4ec', 2798, 'USD', 0, 0, 'US', 'en', 'user-19', 'user-19@example.com', '', 0, '', '', 0, 1797742605221, 1797742665263, 2, NULL);
INSERT INTO public.orders VALUES ('ord_ec02f6029f9946c79a27a26f', 'stripe', NULL, 'failed', 'lifetime', 'once', 1, 'price_4a8020b0fcdaec903f31fdec', 39900, 'USD', 0, 0, 'US', 'en', 'user-20', 'user-20@example.com', '', 0, '', '', 0, 1797742605289, NULL, 0, NULL);
INSERT INTO public.outbox VALUES ('msg_21a89ad490c8cf7c41e92e06', 'ord_1dd2bfbda0e2cec1e963e44e', 'trial.started', '{"order":{"id":"ord_1dd2bfbda0e2cec1e963e44e","amount":"16.99","currency":"USD","status":"trialing","plan":"pro","interval":"month","quantity":1,"price":"price_c2d0ca7cce45559065fdaec1","discount_percent":0,"trial_days":14,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_f1d09b7ce4f2021fbcc80a11","subscription":"sub_104fbddc5bd6e770881bb3e3","flag":null,"created_at":"2026-12-20T04:56:37.312Z","quote":null}}', 1797742598218, 1, NULL, 1797742598327, '');
INSERT INTO public.outbox VALUES ('msg_4d9b553d1e4b8525f92a9592', 'ord_2bd60a4d894a11d7789c136a', 'trial.started', '{"order":{"id":"ord_2bd60a4d894a11d7789c136a","amount":"144.00","currency":"EUR","status":"trialing","plan":"pro","interval":"year","quantity":1,"price":"price_56ba2a188bc2cbaead518459","discount_percent":0,"trial_days":14,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_687120c87f05b20fa47ad106","subscription":"sub_915bf2bc43c6e5d25111e065","flag":null,"created_at":"2026-12-20T04:56:38.376Z","quote":null}}', 1797742598550, 1, NULL, 1797742598664, '');
INSERT INTO public.outbox VALUES ('msg_75a1427ef3e1f38d26550545', 'ord_2bd60a4d894a11d7789c136a', 'payment.succeeded', '{"payment":{"id":"pay_a4cefb03976acad170aecebe","amount":"144.00","currency":"EUR","paid_at":"2026-12-20T04:56:38Z"},"order":{"id":"ord_2bd60a4d894a11d7789c136a","amount":"144.00","currency":"EUR","status":"paid","plan":"pro","interval":"year","quantity":1,"price":"price_56ba2a188bc2cbaead518459","discount_percent":0,"trial_days":14,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_687120c87f05b20fa47ad106","subscription":"sub_915bf2bc43c6e5d25111e065","flag":null,"created_at":"2026-12-20T04:56:38.376Z","quote":null}}', 1797742599318, 1, NULL, 1797742599436, '');
INSERT INTO public.outbox VALUES ('msg_f8a36f5d7953ec64495a0af6', 'ord_75c3594dafe4e0d28aa1b78e', 'payment.succeeded', '{"payment":{"id":"pay_ef42557f3ecff356900f1e80","amount":"258.96","currency":"BRL","paid_at":"2026-12-20T04:56:39Z"},"order":{"id":"ord_75c3594dafe4e0d28aa1b78e","amount":"258.96","currency":"BRL","status":"paid","plan":"team","interval":"month","quantity":5,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":30,"trial_days":0,"country":"BR","language":"en","gateway":"stripe","gateway_reference":"cs_test_90800a2e6b93ae29e9dc5438","subscription":"sub_164b8ba2e57df6d37348d908","flag":null,"created_at":"2026-12-20T04:56:39.554Z","quote":null}}', 1797742599920, 1, NULL, 1797742600076, '');
INSERT INTO public.outbox VALUES ('msg_8e9b93c205d62d4aad29bdc3', 'ord_75c3594dafe4e0d28aa1b78e', 'payment.succeeded', '{"payment":{"id":"pay_d58e4a4db2e31f48ec61b215","amount":"258.96","currency":"BRL","paid_at":"2026-12-20T04:56:40Z"},"order":{"id":"ord_75c3594dafe4e0d28aa1b78e","amount":"258.96","currency":"BRL","status":"paid","plan":"team","interval":"month","quantity":5,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":30,"trial_days":0,"country":"BR","language":"en","gateway":"stripe","gateway_reference":"cs_test_90800a2e6b93ae29e9dc5438","subscription":"sub_164b8ba2e57df6d37348d908","flag":null,"created_at":"2026-12-20T04:56:39.554Z","quote":null}}', 1797742600174, 1, NULL, 1797742600255, '');
INSERT INTO public.outbox VALUES ('msg_a0faae48d6640002e7517e05', 'ord_75c3594dafe4e0d28aa1b78e', 'payment.succeeded', '{"payment":{"id":"pay_5bf76feffee40d0f5d9f3547","amount":"258.96","currency":"BRL","paid_at":"2026-12-20T04:56:40Z"},"order":{"id":"ord_75c3594dafe4e0d28aa1b78e","amount":"258.96","currency":"BRL","status":"paid","plan":"team","interval":"month","quantity":5,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":30,"trial_days":0,"country":"BR","language":"en","gateway":"stripe","gateway_reference":"cs_test_90800a2e6b93ae29e9dc5438","subscription":"sub_164b8ba2e57df6d37348d908","flag":null,"created_at":"2026-12-20T04:56:39.554Z","quote":null}}', 1797742600400, 1, NULL, 1797742600560, '');
INSERT INTO public.outbox VALUES ('msg_a8534ca37797091de42553df', 'ord_eb89fcabc656e8ef3fbe7c97', 'payment.succeeded', '{"payment":{"id":"pay_6f890c15d75d193104714bc8","amount":"4000","currency":"JPY","paid_at":"2026-12-20T04:56:40Z"},"order":{"id":"ord_eb89fcabc656e8ef3fbe7c97","amount":"4000","currency":"JPY","status":"paid","plan":"team","interval":"month","quantity":2,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":0,"trial_days":0,"country":"JP","language":"en","gateway":"stripe","gateway_reference":"cs_test_3d3e78bfee299fa467ab8d26","subscription":"sub_dae330917d7524ab77c576fa","flag":null,"created_at":"2026-12-20T04:56:40.569Z","quote":null}}', 1797742600860, 1, NULL, 1797742601000, '');
INSERT INTO public.outbox VALUES ('msg_c3680f905526ef7bd5f9586f', 'ord_eb89fcabc656e8ef3fbe7c97', 'payment.failed', '{"order":{"id":"ord_eb89fcabc656e8ef3fbe7c97","amount":"4000","currency":"JPY","status":"past_due","plan":"team","interval":"month","quantity":2,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":0,"trial_days":0,"country":"JP","language":"en","gateway":"stripe","gateway_reference":"cs_test_3d3e78bfee299fa467ab8d26","subscription":"sub_dae330917d7524ab77c576fa","flag":null,"created_at":"2026-12-20T04:56:40.569Z","quote":null}}', 1797742600946, 1, NULL, 1797742601084, '');
INSERT INTO public.outbox VALUES ('msg_3a81b938aa660fd57e5fc77c', 'ord_2f78b08febf65ac9185c6402', 'payment.succeeded', '{"payment":{"id":"pay_6e849387d88aa8081d2ce9e1","amount":"25.00","currency":"EUR","paid_at":"2026-12-20T04:56:41Z"},"order":{"id":"ord_2f78b08febf65ac9185c6402","amount":"25.00","currency":"EUR","status":"paid","plan":"team","interval":"month","quantity":2,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_7b64af6698205655862ad303","subscription":"sub_b8cd50e753f1ecf25fb44475","flag":null,"created_at":"2026-12-20T04:56:41.085Z","quote":null}}', 1797742601352, 1, NULL, 1797742601430, '');
INSERT INTO public.outbox VALUES ('msg_580ce64814067b92f934e261', 'ord_2f78b08febf65ac9185c6402', 'subscription.canceled', '{"order":{"id":"ord_2f78b08febf65ac9185c6402","amount":"25.00","currency":"EUR","status":"canceled","plan":"team","interval":"month","quantity":2,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_7b64af6698205655862ad303","subscription":"sub_b8cd50e753f1ecf25fb44475","flag":null,"created_at":"2026-12-20T04:56:41.085Z","quote":null}}', 1797742601414, 1, NULL, 1797742601468, '');
INSERT INTO public.outbox VALUES ('msg_a66ab49bf6dbe7a95d691cb8', 'ord_f64e5a5bcac03b27326b46ea', 'payment.succeeded', '{"payment":{"id":"pay_eecafb1b231addbfc42cff2d","amount":"62000","currency":"JPY","paid_at":"2026-12-20T04:56:41Z"},"order":{"id":"ord_f64e5a5bcac03b27326b46ea","amount":"62000","currency":"JPY","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"JP","language":"en","gateway":"stripe","gateway_reference":"cs_test_04c68f1adfca034c9cbaef81","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:41.455Z","quote":null}}', 1797742601654, 1, NULL, 1797742601797, '');
INSERT INTO public.outbox VALUES ('msg_6f47bed48810325d4d0516cb', 'ord_f64e5a5bcac03b27326b46ea', 'refund.succeeded', '{"refund":{"id":"ref_33f4900a2b6f27ab1f1e2d7c","amount":"2000","currency":"JPY","status":"succeeded","payment":"pay_eecafb1b231addbfc42cff2d"},"order":{"id":"ord_f64e5a5bcac03b27326b46ea","amount":"62000","currency":"JPY","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"JP","language":"en","gateway":"stripe","gateway_reference":"cs_test_04c68f1adfca034c9cbaef81","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:41.455Z","quote":null}}', 1797742601706, 1, NULL, 1797742601818, '');
INSERT INTO public.outbox VALUES ('msg_ff4901463ae7f8403ac13b3c', 'ord_1ad7cde46b407dc4ded3b286', 'payment.succeeded', '{"payment":{"id":"pay_66f84d336e3207c9334abd16","amount":"24999.00","currency":"INR","paid_at":"2026-12-20T04:56:41Z"},"order":{"id":"ord_1ad7cde46b407dc4ded3b286","amount":"24999.00","currency":"INR","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"IN","language":"en","gateway":"stripe","gateway_reference":"cs_test_fef372c832641f236a2f057f","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:41.755Z","quote":null}}', 1797742602016, 1, NULL, 1797742602150, '');
INSERT INTO public.outbox VALUES ('msg_04e65b8a0cd95c7ef9d130df', 'ord_1ad7cde46b407dc4ded3b286', 'refund.succeeded', '{"refund":{"id":"ref_c48165ef5b069c6d89bd1327","amount":"24999.00","currency":"INR","status":"succeeded","payment":"pay_66f84d336e3207c9334abd16"},"order":{"id":"ord_1ad7cde46b407dc4ded3b286","amount":"24999.00","currency":"INR","status":"refunded","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"IN","language":"en","gateway":"stripe","gateway_reference":"cs_test_fef372c832641f236a2f057f","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:41.755Z","quote":null}}', 1797742602079, 1, NULL, 1797742602177, '');
INSERT INTO public.outbox VALUES ('msg_688a59d99c328b2879abc29f', 'ord_cd5753af47875912a4a32175', 'payment.succeeded', '{"payment":{"id":"pay_551cdcbc23e4d5b2be33f88b","amount":"399.00","currency":"USD","paid_at":"2026-12-20T04:56:42Z"},"order":{"id":"ord_cd5753af47875912a4a32175","amount":"399.00","currency":"USD","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_f4d4265523c10f70418f45e9","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:42.121Z","quote":null}}', 1797742602391, 1, NULL, 1797742602492, '');
INSERT INTO public.outbox VALUES ('msg_67802eba3a02e8833cc7bb42', 'ord_cd5753af47875912a4a32175', 'dispute.opened', '{"dispute":{"id":"dis_7eee9fabcb223c596bea1c50","amount":"399.00","currency":"USD","status":"open","payment":"pay_551cdcbc23e4d5b2be33f88b"},"order":{"id":"ord_cd5753af47875912a4a32175","amount":"399.00","currency":"USD","status":"disputed","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_f4d4265523c10f70418f45e9","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:42.121Z","quote":null}}', 1797742602599, 1, NULL, 1797742602663, '');
INSERT INTO public.outbox VALUES ('msg_bef9fa910bcf2b096b55c8f0', 'ord_c3cb4a3e351ef7f31222a0e1', 'payment.succeeded', '{"payment":{"id":"pay_8ee1ea67f013ec990e494b94","amount":"399.00","currency":"USD","paid_at":"2026-12-20T04:56:42Z"},"order":{"id":"ord_c3cb4a3e351ef7f31222a0e1","amount":"399.00","currency":"USD","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_bf574346c7aaa4e3194682b9","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:42.621Z","quote":null}}', 1797742602810, 1, NULL, 1797742602977, '');
INSERT INTO public.outbox VALUES ('msg_9c83ce794ea098a989821854', 'ord_c3cb4a3e351ef7f31222a0e1', 'dispute.opened', '{"dispute":{"id":"dis_eb7403a85e1269ca488e8313","amount":"399.00","currency":"USD","status":"open","payment":"pay_8ee1ea67f013ec990e494b94"},"order":{"id":"ord_c3cb4a3e351ef7f31222a0e1","amount":"399.00","currency":"USD","status":"disputed","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_bf574346c7aaa4e3194682b9","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:42.621Z","quote":null}}', 1797742603018, 1, NULL, 1797742603145, '');
INSERT INTO public.outbox VALUES ('msg_e18fd278698c2d4f6aed3279', 'ord_c3cb4a3e351ef7f31222a0e1', 'dispute.lost', '{"dispute":{"id":"dis_eb7403a85e1269ca488e8313","amount":"399.00","currency":"USD","status":"lost","payment":"pay_8ee1ea67f013ec990e494b94"},"order":{"id":"ord_c3cb4a3e351ef7f31222a0e1","amount":"399.00","currency":"USD","status":"charged_back","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_bf574346c7aaa4e3194682b9","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:42.621Z","quote":null}}', 1797742603216, 1, NULL, 1797742603308, '');
INSERT INTO public.outbox VALUES ('msg_cadf50d0a6c4de0f1a681c44', 'ord_2429eb3079468e6a6bb09121', 'payment.succeeded', '{"payment":{"id":"pay_3c09f94947514e9792ab49be","amount":"399.00","currency":"USD","paid_at":"2026-12-20T04:56:43Z"},"order":{"id":"ord_2429eb3079468e6a6bb09121","amount":"399.00","currency":"USD","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_06b60438ea9027fe0080e19e","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:43.249Z","quote":null}}', 1797742603414, 1, NULL, 1797742603482, '');
INSERT INTO public.outbox VALUES ('msg_c37025328295c95ba0497c20', 'ord_2429eb3079468e6a6bb09121', 'dispute.opened', '{"dispute":{"id":"dis_c78ed197616f3d78655eefef","amount":"399.00","currency":"USD","status":"open","payment":"pay_3c09f94947514e9792ab49be"},"order":{"id":"ord_2429eb3079468e6a6bb09121","amount":"399.00","currency":"USD","status":"disputed","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_06b60438ea9027fe0080e19e","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:43.249Z","quote":null}}', 1797742603624, 1, NULL, 1797742603657, '');
INSERT INTO public.outbox VALUES ('msg_bb81d4b721620718c2ed8147', 'ord_2429eb3079468e6a6bb09121', 'dispute.won', '{"dispute":{"id":"dis_c78ed197616f3d78655eefef","amount":"399.00","currency":"USD","status":"won","payment":"pay_3c09f94947514e9792ab49be"},"order":{"id":"ord_2429eb3079468e6a6bb09121","amount":"399.00","currency":"USD","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_06b60438ea9027fe0080e19e","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:43.249Z","quote":null}}', 1797742603816, 1, NULL, 1797742603982, '');
INSERT INTO public.outbox VALUES ('msg_ece75a08e267eeb2fce1b330', 'ord_099469356c68ee07d2132b57', 'payment.succeeded', '{"payment":{"id":"pay_fdd3d33091aa75b07bdfe81b","amount":"528.74","currency":"SGD","paid_at":"2026-12-20T04:56:43Z"},"order":{"id":"ord_099469356c68ee07d2132b57","amount":"528.74","currency":"SGD","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_4665d7defce2971f073fc1ec","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:43.931Z","quote":{"id":"qt_4e0e2757efd4c6fd763faa78","gateway":"stripe","amount":"528.74","currency":"SGD","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:43.899323323Z","rate":"1.515","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1.5","markup_percent":"1"}}}', 1797742604017, 1, NULL, 1797742604170, '');
INSERT INTO public.outbox VALUES ('msg_fcbd38f300417d6834408331', 'ord_cc720745c8e4feeaf97c2d5e', 'payment.succeeded', '{"payment":{"id":"pay_1ab1e124034b351b8f71be65","amount":"533317.37","currency":"NGN","paid_at":"2026-12-20T04:56:44.205546174Z"},"order":{"id":"ord_cc720745c8e4feeaf97c2d5e","amount":"533317.37","currency":"NGN","status":"paid","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"paystack","gateway_reference":"ord-cc720745c8e4feeaf97c2d5e","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:44.092Z","quote":{"id":"qt_bdbf71c63f674ea35103ea15","gateway":"paystack","amount":"533317.37","currency":"NGN","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:44.068054519Z","rate":"1528.13","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1513","markup_percent":"1"}}}', 1797742604207, 1, NULL, 1797742604337, '');
INSERT INTO public.outbox VALUES ('msg_cfffda3aa31ea95ff02d7729', 'ord_0c1a538c570ab7e13501304d', 'payment.succeeded', '{"payment":{"id":"pay_fa8ce1de8eadc4df6c11b500","amount":"41.97","currency":"USD","paid_at":"2026-12-20T04:56:44Z"},"order":{"id":"ord_0c1a538c570ab7e13501304d","amount":"41.97","currency":"USD","status":"paid","plan":"team","interval":"month","quantity":3,"price":"price_afb3b689123dc7afd055d4ec","discount_percent":0,"trial_days":0,"country":"US","language":"en","gateway":"stripe","gateway_reference":"cs_test_391c283e97f5942fb5ae6e97","subscription":"sub_c1c2e952576e5605c684c7eb","flag":null,"created_at":"2026-12-20T04:56:44.404Z","quote":null}}', 1797742604553, 1, 1797742609698, NULL, 'it answered 503');
INSERT INTO public.outbox VALUES ('msg_9cacb3ca4022a6ea32e0bb84', 'ord_6603ec91e27eb27b66c93596', 'order.flagged', '{"order":{"id":"ord_6603ec91e27eb27b66c93596","amount":"349.00","currency":"EUR","status":"flagged","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_99ab93843094a23e9448eb84","subscription":null,"flag":"The page showed EUR 349.00, but stripe asked for EUR 1.00.","created_at":"2026-12-20T04:56:44.597Z","quote":null}}', 1797742604714, 1, 1797742609862, NULL, 'it answered 503');
INSERT INTO public.outbox VALUES ('msg_b0ca06c5f8ec75a9ee60ed22', 'ord_d13f272873e645847fd45423', 'payment.failed', '{"order":{"id":"ord_d13f272873e645847fd45423","amount":"349.00","currency":"EUR","status":"failed","plan":"lifetime","interval":"once","quantity":1,"price":"price_4a8020b0fcdaec903f31fdec","discount_percent":0,"trial_days":0,"country":"DE","language":"en","gateway":"stripe","gateway_reference":"cs_test_c7fed2134e8550c12c20cc2b","subscription":null,"flag":null,"created_at":"2026-12-20T04:56:44.932Z","quote":null}}', 1797742605072, 1, 1797742610184, NULL, 'it answered 503');
INSERT INTO public.page_views VALUES ('2026-12-20', 'JPY', 2);
INSERT INTO public.page_views VALUES ('2026-12-20', 'INR', 1);
INSERT INTO public.page_views VALUES ('2026-12-20', 'USD', 9);
INSERT INTO public.page_views VALUES ('2026-12-20', 'EUR', 7);
INSERT INTO public.page_views VALUES ('2026-12-20', 'BRL', 1);
INSERT INTO public.payments VALUES ('pay_a4cefb03976acad170aecebe', 'ord_2bd60a4d894a11d7789c136a', 'pi_fac0e1a27593a19df6b9bc6c', 14400, 'EUR', 1797742598000);
INSERT INTO public.payments VALUES ('pay_ef42557f3ecff356900f1e80', 'ord_75c3594dafe4e0d28aa1b78e', 'pi_c587130912ca2b14d26c8f42', 25896, 'BRL', 1797742599000);
INSERT INTO public.payments VALUES ('pay_d58e4a4db2e31f48ec61b215', 'ord_75c3594dafe4e0d28aa1b78e', 'pi_de794c746699641bff33d5f9', 25896, 'BRL', 1797742600000);
INSERT INTO public.payments VALUES ('pay_5bf76feffee40d0f5d9f3547', 'ord_75c3594dafe4e0d28aa1b78e', 'pi_88b9d077c3fb80a5e65b232e', 25896, 'BRL', 1797742600000);
INSERT INTO public.payments VALUES ('pay_6f890c15d75d193104714bc8', 'ord_eb89fcabc656e8ef3fbe7c97', 'pi_40e2c364c1027be782866edf', 4000, 'JPY', 1797742600000);
INSERT INTO public.payments VALUES ('pay_6e849387d88aa8081d2ce9e1', 'ord_2f78b08febf65ac9185c6402', 'pi_9af80cd5f3695760e3249691', 2500, 'EUR', 1797742601000);
INSERT INTO public.payments VALUES ('pay_eecafb1b231addbfc42cff2d', 'ord_f64e5a5bcac03b27326b46ea', 'pi_36b1b9baec9e928f2033d85f', 62000, 'JPY', 1797742601000);
INSERT INTO public.payments VALUES ('pay_66f84d336e3207c9334abd16', 'ord_1ad7cde46b407dc4ded3b286', 'pi_e66a502133ee68d07c00f4f9', 2499900, 'INR', 1797742601000);
INSERT INTO public.payments VALUES ('pay_551cdcbc23e4d5b2be33f88b', 'ord_cd5753af47875912a4a32175', 'pi_97322596db68d304ff4a3886', 39900, 'USD', 1797742602000);
INSERT INTO public.payments VALUES ('pay_8ee1ea67f013ec990e494b94', 'ord_c3cb4a3e351ef7f31222a0e1', 'pi_413d40c1025865769abfec2b', 39900, 'USD', 1797742602000);
INSERT INTO public.payments VALUES ('pay_3c09f94947514e9792ab49be', 'ord_2429eb3079468e6a6bb09121', 'pi_821363a41e920864ac9fbfa2', 39900, 'USD', 1797742603000);
INSERT INTO public.payments VALUES ('pay_fdd3d33091aa75b07bdfe81b', 'ord_099469356c68ee07d2132b57', 'pi_a41d923e5bd1bed4f966dec1', 52874, 'SGD', 1797742603000);
INSERT INTO public.payments VALUES ('pay_1ab1e124034b351b8f71be65', 'ord_cc720745c8e4feeaf97c2d5e', 'ord-cc720745c8e4feeaf97c2d5e', 53331737, 'NGN', 1797742604205);
INSERT INTO public.payments VALUES ('pay_fa8ce1de8eadc4df6c11b500', 'ord_0c1a538c570ab7e13501304d', 'pi_5f0589d9c283e82043406fa7', 4197, 'USD', 1797742604000);
INSERT INTO public.payments VALUES ('pay_190b2e5b1cf3cb99528bcc69', 'ord_6603ec91e27eb27b66c93596', 'pi_daff0979d08217a490b70aa5', 100, 'EUR', 1797742604000);
INSERT INTO public.provider_usage VALUES ('frankfurter', '2026-12', 1, 1797742595162, 0);
INSERT INTO public.quotes VALUES ('qt_4e0e2757efd4c6fd763faa78', '{"id":"qt_4e0e2757efd4c6fd763faa78","gateway":"stripe","amount":"528.74","currency":"SGD","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:43.899323323Z","rate":"1.515","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1.5","markup_percent":"1"}', 1797743503899);
INSERT INTO public.quotes VALUES ('qt_bdbf71c63f674ea35103ea15', '{"id":"qt_bdbf71c63f674ea35103ea15","gateway":"paystack","amount":"533317.37","currency":"NGN","base_amount":"349.00","base_currency":"EUR","plan":"lifetime","price":"price_4a8020b0fcdaec903f31fdec","quantity":1,"base_unit_amount":"349.00","discount_percent":0,"language":"en","expires_at":"2026-12-20T05:11:44.068054519Z","rate":"1528.13","rate_source":"frankfurter","rate_date":"2026-12-20","market_rate":"1513","markup_percent":"1"}', 1797743504068);
INSERT INTO public.rate_tables VALUES ('ecb_2024-01-03', 'EUR', 1, 1704294000000, 1704294000000);
INSERT INTO public.rate_tables VALUES ('ecb_2024-01-04', 'EUR', 1, 1704380400000, 1704380400000);
INSERT INTO public.rate_tables VALUES ('ecb_2024-01-05', 'EUR', 1, 1704466800000, 1704466800000);
INSERT INTO public.rate_tables VALUES ('rt_b0a921ca87e6e74231fdfc48', 'EUR', 0, 1797742594939, 1797742594939);
INSERT INTO public.rates VALUES ('ecb_2024-01-03', 'JPY', '2024-01-03', '156.1', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-03', 'EUR', '2024-01-03', '1', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-03', 'USD', '2024-01-03', '1.08', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-04', 'JPY', '2024-01-04', '157.9', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-04', 'EUR', '2024-01-04', '1', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-04', 'USD', '2024-01-04', '1.1', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-05', 'JPY', '2024-01-05', '158.5', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-05', 'EUR', '2024-01-05', '1', 'ecb');
INSERT INTO public.rates VALUES ('ecb_2024-01-05', 'USD', '2024-01-05', '1.09', 'ecb');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'NGN', '2026-12-20', '1513', 'frankfurter');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'JPY', '2026-12-20', '160', 'frankfurter');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'SGD', '2026-12-20', '1.5', 'frankfurter');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'EUR', '2026-12-20', '1', 'frankfurter');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'BRL', '2026-12-20', '6.1', 'frankfurter');
INSERT INTO public.rates VALUES ('rt_b0a921ca87e6e74231fdfc48', 'USD', '2026-12-20', '1.1', 'frankfurter');
INSERT INTO public.reversals VALUES ('ref_33f4900a2b6f27ab1f1e2d7c', 'ord_f64e5a5bcac03b27326b46ea', 'pay_eecafb1b231addbfc42cff2d', 'refund', 'succeeded', 're_9042dc6942550c0f8e1de10c', '2000 of latest', 2000, 'JPY', 1797742601686);
INSERT INTO public.reversals VALUES ('ref_c48165ef5b069c6d89bd1327', 'ord_1ad7cde46b407dc4ded3b286', 'pay_66f84d336e3207c9334abd16', 'refund', 'succeeded', 're_2918b49d9c7a08b039e1e239', 'all of latest', 2499900, 'INR', 1797742602062);
INSERT INTO public.reversals VALUES ('dis_7eee9fabcb223c596bea1c50', 'ord_cd5753af47875912a4a32175', 'pay_551cdcbc23e4d5b2be33f88b', 'dispute', 'pending', 'dp_f55af9a3cb689e6444ad5011', '', 39900, 'USD', 1797742602599);
INSERT INTO public.reversals VALUES ('dis_eb7403a85e1269ca488e8313', 'ord_c3cb4a3e351ef7f31222a0e1', 'pay_8ee1ea67f013ec990e494b94', 'dispute', 'succeeded', 'dp_1d534825cb46a3d4d4aea81b', '', 39900, 'USD', 1797742603018);
INSERT INTO public.reversals VALUES ('dis_c78ed197616f3d78655eefef', 'ord_2429eb3079468e6a6bb09121', 'pay_3c09f94947514e9792ab49be', 'dispute', 'failed', 'dp_9bbbca7e5d9d6bdfa885913b', '', 39900, 'USD', 1797742603624);
INSERT INTO public.rounds VALUES ('books', 1797743494818, 1797742594818);
INSERT INTO public.rounds VALUES ('signals of stripe', 1797743494825, 1797742594825);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.held_rates
    ADD CONSTRAINT held_rates_pkey PRIMARY KEY (currency);
ALTER TABLE ONLY public.inbox
    ADD CONSTRAINT inbox_pkey PRIMARY KEY (gateway, id);
ALTER TABLE ONLY public.ledger
    ADD CONSTRAINT ledger_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_values
    ADD CONSTRAINT ledger_values_pkey PRIMARY KEY (entry_id, currency);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.page_views
    ADD CONSTRAINT page_views_pkey PRIMARY KEY (day, currency);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.provider_usage
    ADD CONSTRAINT provider_usage_pkey PRIMARY KEY (provider);
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rate_tables
    ADD CONSTRAINT rate_tables_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rates
    ADD CONSTRAINT rates_pkey PRIMARY KEY (table_id, currency);
ALTER TABLE ONLY public.reversals
    ADD CONSTRAINT reversals_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rounds
    ADD CONSTRAINT rounds_pkey PRIMARY KEY (name);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX inbox_due ON public.inbox USING btree (due_at);
CREATE INDEX ledger_by_order ON public.ledger USING btree (order_id);
CREATE INDEX ledger_by_time ON public.ledger USING btree (booked_at, id);
CREATE INDEX orders_by_customer ON public.orders USING btree (buyer_customer);
CREATE INDEX orders_by_ref ON public.orders USING btree (buyer_ref);
CREATE UNIQUE INDEX orders_by_reference ON public.orders USING btree (reference, gateway);
CREATE INDEX orders_by_status ON public.orders USING btree (status, created_at);
CREATE INDEX orders_by_time ON public.orders USING btree (created_at, id);
CREATE INDEX orders_due ON public.orders USING btree (ask_at);
CREATE INDEX outbox_by_order ON public.outbox USING btree (order_id);
CREATE INDEX outbox_by_time ON public.outbox USING btree (created_at);
CREATE INDEX outbox_due ON public.outbox USING btree (due_at);
CREATE INDEX payments_by_handle ON public.payments USING btree (handle);
CREATE INDEX payments_by_order ON public.payments USING btree (order_id);
CREATE INDEX rate_tables_by_time ON public.rate_tables USING btree (imported, checked_at);
CREATE INDEX rates_by_day ON public.rates USING btree (currency, day);
CREATE INDEX reversals_by_order ON public.reversals USING btree (order_id);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON public.ledger FOR EACH ROW EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON public.ledger_values FOR EACH ROW EXECUTE FUNCTION public.refuse_change();
ALTER TABLE ONLY public.ledger
    ADD CONSTRAINT ledger_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);
ALTER TABLE ONLY public.ledger
    ADD CONSTRAINT ledger_payment_id_fkey FOREIGN KEY (payment_id) REFERENCES public.payments(id);
ALTER TABLE ONLY public.ledger_values
    ADD CONSTRAINT ledger_values_entry_id_fkey FOREIGN KEY (entry_id) REFERENCES public.ledger(id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);
ALTER TABLE ONLY public.rates
    ADD CONSTRAINT rates_table_id_fkey FOREIGN KEY (table_id) REFERENCES public.rate_tables(id);
ALTER TABLE ONLY public.reversals
    ADD CONSTRAINT reversals_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);
ALTER TABLE ONLY public.reversals
    ADD CONSTRAINT reversals_payment_id_fkey FOREIGN KEY (payment_id) REFERENCES public.payments(id);
