package dev.pricefront.demo.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every object that the stand-in holds, as JSON, in the order made. A field whose name begins with
 * an underscore is the stand-in's own and is never sent. Callers hold this object's lock.
 */
public final class FakeStripeStore {
  private static final Logger log = LoggerFactory.getLogger(FakeStripeStore.class);

  private final Map<String, ObjectNode> objects = new LinkedHashMap<>();
  private final Map<String, List<ObjectNode>> children = new HashMap<>();
  private final List<ObjectNode> unsent = new ArrayList<>();
  private final AccountSettings account;
  private final Clock clock;
  private final Optional<Path> file;

  /** With a file, the objects survive a restart, as the demo's orders do. */
  public FakeStripeStore(AccountSettings account, Clock clock, Optional<Path> file) {
    this.account = account;
    this.clock = clock;
    this.file = file;
    try {
      for (var saved :
          file.filter(Files::exists).isPresent()
              ? Json.read(Files.readAllBytes(file.get()), ObjectNode[].class)
              : new ObjectNode[0]) {
        add(saved);
      }
    } catch (IOException e) {
      log.warn("The demo starts afresh, as {} cannot be read.", file.get());
    }
  }

  public AccountSettings account() {
    return account;
  }

  public void save() {
    try {
      if (file.isPresent()) {
        Disk.replace(file.get(), Json.write(objects.values()).getBytes(UTF_8));
      }
    } catch (IOException e) {
      log.warn("The demo cannot be saved to {}: {}", file.get(), Disk.reason(e));
    }
  }

  /** Notes an event, with the object as it is now. */
  public void emit(String type, ObjectNode object) {
    var event =
        draft("event", RandomIds.random("evt_"))
            .put("type", type)
            .put("api_version", "2025-12-15.clover");
    event.putObject("data").set("object", toResponse(object, List.of()));
    unsent.add(add(event));
  }

  List<ObjectNode> takeUnsent() {
    var taken = List.copyOf(unsent);
    unsent.clear();
    return taken;
  }

  /** For an object that is listed by what it belongs to, as a refund is by its payment. */
  @CanIgnoreReturnValue
  public ObjectNode addChild(String parentId, ObjectNode object) {
    return add(object.put("_parent", parentId));
  }

  public Stream<ObjectNode> children(String kind, String parentId) {
    return children.getOrDefault(parentId, List.of()).stream()
        .filter(object -> is(object, "object", kind));
  }

  public long now() {
    return clock.instant().getEpochSecond();
  }

  public ObjectNode draft(String kind, String id) {
    return Json.object()
        .put("id", id)
        .put("object", kind)
        .put("created", now())
        .put("livemode", account.isLive());
  }

  @CanIgnoreReturnValue
  public ObjectNode add(ObjectNode object) {
    if (objects.putIfAbsent(id(object), object) != null) {
      throw ApiError.invalid(id(object) + " already exists.").withCode("resource_already_exists");
    }
    if (object.has("_parent")) {
      children
          .computeIfAbsent(object.path("_parent").asText(), parent -> new ArrayList<>())
          .add(object);
    }
    return object;
  }

  public void removeIf(Predicate<ObjectNode> unwanted) {
    objects.values().removeIf(unwanted);
  }

  public Optional<ObjectNode> find(String kind, String id) {
    return Optional.ofNullable(objects.get(id)).filter(object -> is(object, "object", kind));
  }

  public ObjectNode get(String kind, String id) {
    return find(kind, id).orElseThrow(() -> ApiError.missing(404, kind, id));
  }

  public ObjectNode referredTo(String kind, String id) {
    return find(kind, id).orElseThrow(() -> ApiError.missing(400, kind, id));
  }

  public Stream<ObjectNode> all(String kind) {
    return objects.values().stream().filter(object -> is(object, "object", kind));
  }

  /** One page, newest first. */
  public ObjectNode list(Stream<ObjectNode> matches, RequestParams params, String url) {
    var all = matches.collect(toCollection(ArrayList::new));
    Collections.reverse(all);
    return page(all, params, url);
  }

  /** One page, in the order given. */
  public ObjectNode page(List<ObjectNode> all, RequestParams params, String url) {
    var ids = all.stream().map(FakeStripeStore::id).toList();
    int from = params.text("starting_after").map(id -> ids.indexOf(id) + 1).orElse(0);
    var to = (int) Math.min(all.size(), from + params.number("limit", 1, 100).orElse(10L));
    var page = Json.object().put("object", "list").put("url", url).put("has_more", to < all.size());
    page.putArray("data").addAll(all.subList(from, to));
    return page;
  }

  /** The object as it is sent, with these dotted paths expanded. */
  JsonNode toResponse(JsonNode node, List<String> expand) {
    return new Expansion(objects).toResponse(node, expand);
  }

  public static String id(JsonNode object) {
    return object.path("id").asText();
  }

  public static boolean is(JsonNode object, String field, String value) {
    return !object.path(field).isNull() && object.path(field).asText().equals(value);
  }
}
