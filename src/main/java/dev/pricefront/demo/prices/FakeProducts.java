package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.RandomIds;
import java.util.Map;

/** The stand-in's Products. */
public final class FakeProducts {
  private static final String KIND = "product";
  private static final String PATH = "/v1/products";
  private static final String EDITABLE =
      "name active description tax_code unit_label marketing_features metadata";
  private static final Map<String, Integer> TEXT_LIMITS =
      Map.of("description", 40_000, "tax_code", 13, "unit_label", 12);

  private final FakeStripeStore store;

  public FakeProducts(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.post(PATH, (id, params) -> create(params));
    api.post(PATH + "/{id}", this::update);
    api.get(PATH, (id, params) -> list(params));
    api.retrieve(PATH, KIND);
  }

  /** A Product with a name and nothing else, not yet stored. */
  static ObjectNode draft(FakeStripeStore store, String id, String name) {
    var product = store.draft(KIND, id).put("name", name).put("active", true);
    TEXT_LIMITS.keySet().forEach(product::putNull);
    product.putNull("default_price").putArray("marketing_features");
    product.putObject("metadata");
    return product;
  }

  private JsonNode create(RequestParams params) {
    params.only("id " + EDITABLE);
    var id = params.text("id").orElseGet(() -> RandomIds.random("prod_"));
    return store.add(edited(draft(store, id, params.required("name")), params));
  }

  private JsonNode update(String id, RequestParams params) {
    params.only("default_price " + EDITABLE);
    var product = store.get(KIND, id);
    var price = params.text("default_price").map(given -> store.referredTo("price", given));
    if (price
        .filter(p -> !FakeStripeStore.is(p, "product", id) || !p.path("active").asBoolean())
        .isPresent()) {
      throw ApiError.invalid("A default price must be active and belong to the product.");
    }
    product.setAll(edited(product, params));
    if (params.has("default_price")) {
      product.put("default_price", price.map(FakeStripeStore::id).orElse(null));
    }
    return product;
  }

  /** A changed copy, so that a refused request changes nothing. An empty value clears a field. */
  private static ObjectNode edited(ObjectNode original, RequestParams params) {
    var product = original.deepCopy();
    params.text("name").ifPresent(name -> product.put("name", name));
    params.flag("active").ifPresent(active -> product.put("active", active));
    if (!params.text("tax_code").orElse("").matches("(txcd_[0-9]{8})?")) {
      throw ApiError.invalid("Invalid tax code: " + params.required("tax_code")).about("tax_code");
    }
    TEXT_LIMITS.forEach(
        (name, limit) -> {
          if (params.has(name)) {
            product.put(name, params.text(name, limit).orElse(null));
          }
        });
    if (params.has("marketing_features")) {
      var features = product.putArray("marketing_features");
      for (var feature : params.each("marketing_features")) {
        var name = feature.only("name").text("name", 80).orElseThrow(() -> feature.absent("name"));
        features.addObject().put("name", name);
      }
      if (features.size() > 15) {
        throw ApiError.invalid("Array marketing_features exceeded maximum 15 allowed elements.");
      }
    }
    params.updateMetadata(product);
    return product;
  }

  /** Archived ones are listed too, unless {@code active} says otherwise. */
  private JsonNode list(RequestParams params) {
    var active = params.only("active limit starting_after").flag("active");
    return store.list(
        store
            .all(KIND)
            .filter(p -> active.isEmpty() || active.get() == p.path("active").asBoolean()),
        params,
        PATH);
  }
}
