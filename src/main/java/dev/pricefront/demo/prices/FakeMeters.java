package dev.pricefront.demo.prices;

import static java.util.Comparator.comparingLong;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.RandomIds;
import java.time.Duration;
import java.util.Optional;

/** The stand-in's Billing Meters, and the usage reported to them. */
public final class FakeMeters {
  static final String KIND = "billing.meter";
  private static final String EVENT = "billing.meter_event";
  private static final String PATH = "/v1/billing/meters";
  private static final long OLDEST_SECONDS = Duration.ofDays(35).toSeconds();

  private final FakeStripeStore store;

  public FakeMeters(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.post(PATH, (id, params) -> create(params));
    api.get(PATH, (id, params) -> list(params));
    api.retrieve(PATH, KIND);
    api.post(
        PATH + "/{id}",
        (id, params) ->
            store
                .get(KIND, id)
                .put("display_name", params.only("display_name").required("display_name")));
    api.post(
        PATH + "/{id}/deactivate", (id, params) -> store.get(KIND, id).put("status", "inactive"));
    api.post("/v1/billing/meter_events", (id, params) -> report(params));
  }

  /** The id of the active meter for this event name, which is made if there is none. */
  public String idOf(String eventName) {
    var form =
        "default_aggregation[formula]=sum&display_name=%1$s&event_name=%1$s".formatted(eventName);
    return FakeStripeStore.id(
        active(eventName)
            .<JsonNode>map(meter -> meter)
            .orElseGet(() -> create(RequestParams.of(form))));
  }

  /** Records an event. One whose identifier is known is not counted again. */
  @CanIgnoreReturnValue
  public JsonNode report(RequestParams params) {
    var name = params.only("event_name payload identifier timestamp").required("event_name");
    var meter =
        active(name)
            .orElseThrow(
                () -> ApiError.invalid("No active meter was found for event_name " + name + "."));
    var payload = params.in("payload");
    var customer = payload.required(meter.at("/customer_mapping/event_payload_key").asText());
    var valueKey = meter.at("/value_settings/event_payload_key").asText();
    long value =
        formula(meter).equals("count")
            ? 1
            : payload
                .number(valueKey, 0, PriceOptions.MAX_AMOUNT)
                .orElseThrow(() -> payload.absent(valueKey));
    var timestamp = params.number("timestamp", store.now() - OLDEST_SECONDS, store.now() + 300);
    var identifier = params.text("identifier", 100).orElseGet(() -> RandomIds.random(""));
    var event =
        store
            .draft(EVENT, "mev_" + identifier)
            .put("identifier", identifier)
            .put("event_name", name)
            .put("timestamp", timestamp.orElse(store.now()))
            .put("_meter", FakeStripeStore.id(meter))
            .put("_value", value);
    payload
        .names()
        .forEach(key -> event.withObjectProperty("payload").put(key, payload.text(key).orElse("")));
    return store
        .find(EVENT, FakeStripeStore.id(event))
        .orElseGet(() -> store.addChild(customer, event));
  }

  /**
   * How many usage events the customer has so far. Events after this count belong to the next
   * period.
   */
  public long eventCount(String customerId) {
    return store.children(EVENT, customerId).count();
  }

  public long usage(String meterId, String customerId, long eventsBefore) {
    var values =
        store
            .children(EVENT, customerId)
            .skip(eventsBefore)
            .filter(event -> FakeStripeStore.is(event, "_meter", meterId))
            .sorted(comparingLong(event -> event.path("timestamp").asLong()))
            .mapToLong(event -> event.path("_value").asLong());
    return formula(store.get(KIND, meterId)).equals("last")
        ? values.reduce(0, (earlier, later) -> later)
        : values.sum();
  }

  private JsonNode create(RequestParams params) {
    params.only("display_name event_name default_aggregation customer_mapping value_settings");
    var name = params.text("event_name", 100).orElseThrow(() -> params.absent("event_name"));
    if (active(name).isPresent()) {
      throw ApiError.invalid("An active meter already exists with event_name " + name + ".")
          .about("event_name");
    }
    var meter =
        store
            .draft(KIND, RandomIds.random("mtr_"))
            .put("display_name", params.required("display_name"))
            .put("event_name", name)
            .put("status", "active");
    var aggregation = params.in("default_aggregation").only("formula");
    meter
        .putObject("default_aggregation")
        .put(
            "formula",
            aggregation
                .oneOf("formula", "sum count last")
                .orElseThrow(() -> aggregation.absent("formula")));
    var key = "event_payload_key";
    var mapping = params.in("customer_mapping").only("type " + key);
    meter
        .putObject("customer_mapping")
        .put("type", mapping.oneOf("type", "by_id").orElse("by_id"))
        .put(key, mapping.text(key).orElse("stripe_customer_id"));
    meter
        .putObject("value_settings")
        .put(key, params.in("value_settings").only(key).text(key).orElse("value"));
    return store.add(meter);
  }

  private JsonNode list(RequestParams params) {
    var status = params.only("status limit starting_after").oneOf("status", "active inactive");
    return store.list(
        store
            .all(KIND)
            .filter(meter -> status.isEmpty() || FakeStripeStore.is(meter, "status", status.get())),
        params,
        PATH);
  }

  private Optional<ObjectNode> active(String eventName) {
    return store
        .all(KIND)
        .filter(meter -> FakeStripeStore.is(meter, "event_name", eventName))
        .filter(meter -> FakeStripeStore.is(meter, "status", "active"))
        .findAny();
  }

  private static String formula(JsonNode meter) {
    return meter.at("/default_aggregation/formula").asText();
  }
}
