package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Tokens;

/** The stand-in's Products and coupons. */
final class Products {
  private final Books books;

  Products(Books books) {
    this.books = books;
  }

  void addTo(Api api) {
    api.post("/v1/products", (id, params) -> create(params));
    api.post("/v1/products/{id}", this::update);
    api.retrieve("/v1/products", "product");
    api.post("/v1/coupons", (id, params) -> createCoupon(params));
    api.retrieve("/v1/coupons", "coupon");
  }

  private JsonNode create(Params params) {
    params.only("id name metadata");
    return books.add(
        books
            .draft("product", params.text("id").orElseGet(() -> Tokens.random("prod_")))
            .put("name", params.required("name"))
            .put("active", true)
            .putNull("default_price")
            .set("metadata", params.metadata()));
  }

  private JsonNode update(String id, Params params) {
    params.only("name active default_price");
    var product = books.get("product", id);
    var price = params.text("default_price").map(given -> books.referredTo("price", given));
    if (price
        .filter(p -> !Books.is(p, "product", id) || !p.path("active").asBoolean())
        .isPresent()) {
      throw ApiError.invalid("A default price must be active and belong to the product.");
    }
    params.text("name").ifPresent(name -> product.put("name", name));
    params.flag("active").ifPresent(active -> product.put("active", active));
    if (params.has("default_price")) {
      product.put("default_price", price.map(Books::id).orElse(null));
    }
    return product;
  }

  private JsonNode createCoupon(Params params) {
    params.only("id name percent_off duration metadata");
    return books.add(
        books
            .draft("coupon", params.text("id").orElseGet(() -> Tokens.random("")))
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
