package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.RandomIds;

/** The stand-in's Products and coupons. */
final class FakeProducts {
  private final FakeStripeStore store;

  FakeProducts(FakeStripeStore store) {
    this.store = store;
  }

  void addTo(FakeApi api) {
    api.post("/v1/products", (id, params) -> create(params));
    api.post("/v1/products/{id}", this::update);
    api.retrieve("/v1/products", "product");
    api.post("/v1/coupons", (id, params) -> createCoupon(params));
    api.retrieve("/v1/coupons", "coupon");
  }

  private JsonNode create(RequestParams params) {
    params.only("id name metadata");
    return store.add(
        store
            .draft("product", params.text("id").orElseGet(() -> RandomIds.random("prod_")))
            .put("name", params.required("name"))
            .put("active", true)
            .putNull("default_price")
            .set("metadata", params.metadata()));
  }

  private JsonNode update(String id, RequestParams params) {
    params.only("name active default_price");
    var product = store.get("product", id);
    var price = params.text("default_price").map(given -> store.referredTo("price", given));
    if (price
        .filter(p -> !FakeStripeStore.is(p, "product", id) || !p.path("active").asBoolean())
        .isPresent()) {
      throw ApiError.invalid("A default price must be active and belong to the product.");
    }
    params.text("name").ifPresent(name -> product.put("name", name));
    params.flag("active").ifPresent(active -> product.put("active", active));
    if (params.has("default_price")) {
      product.put("default_price", price.map(FakeStripeStore::id).orElse(null));
    }
    return product;
  }

  private JsonNode createCoupon(RequestParams params) {
    params.only("id name percent_off duration metadata");
    return store.add(
        store
            .draft("coupon", params.text("id").orElseGet(() -> RandomIds.random("")))
            .put("name", params.text("name", 40).orElse(null))
            .put(
                "percent_off",
                params
                    .number("percent_off", 1, 100)
                    .orElseThrow(() -> params.absent("percent_off")))
            .put("duration", params.oneOf("duration", "once forever").orElse("once"))
            .put("valid", true)
            .set("metadata", params.metadata()));
  }
}
