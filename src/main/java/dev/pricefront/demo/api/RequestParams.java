package dev.pricefront.demo.api;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request's parameters, nested by their brackets. Throws {@link ApiError} for whatever Stripe
 * would refuse.
 */
public final class RequestParams {
  private final String path;
  private final JsonNode values;

  private RequestParams(String path, JsonNode values) {
    this.path = path;
    this.values = values;
  }

  public static RequestParams of(String form) {
    var root = Json.object();
    Urls.parameters(form)
        .forEach(
            (name, value) -> {
              var parts = name.replace("]", "").split("\\[", -1);
              var node = root;
              for (var i = 0; i < parts.length - 1; i++) {
                node =
                    node.get(parts[i]) instanceof ObjectNode child
                        ? child
                        : node.putObject(parts[i]);
              }
              node.put(parts[parts.length - 1], value);
            });
    return new RequestParams("", root);
  }

  /** Refuses any parameter but these, given as one string with spaces between. */
  @CanIgnoreReturnValue
  public RequestParams only(String names) {
    var known = List.of(names.split("\\s+", -1));
    for (var name : names()) {
      if (!known.contains(name) && !(path.isEmpty() && name.equals("expand"))) {
        throw ApiError.invalid("Received unknown parameter: " + nameOf(name))
            .withCode("parameter_unknown")
            .about(nameOf(name));
      }
    }
    return this;
  }

  public void notBoth(String one, String other) {
    if (has(one) && has(other)) {
      throw ApiError.invalid(
          "You may only specify one of these parameters: " + one + ", " + other + ".");
    }
  }

  public List<String> names() {
    return values.properties().stream().map(Map.Entry::getKey).toList();
  }

  public boolean has(String name) {
    return values.has(name);
  }

  public RequestParams in(String name) {
    return new RequestParams(nameOf(name), values.path(name));
  }

  public List<RequestParams> each(String name) {
    return indexes(name).map(in(name)::in).toList();
  }

  public List<String> texts(String name) {
    return indexes(name).map(in(name)::required).toList();
  }

  /** In the order of their numbers. An empty value stands for an empty array. */
  private Stream<String> indexes(String name) {
    var indexes = in(name).names();
    if (!values.path(name).asText().isEmpty()
        || !indexes.stream().allMatch(i -> i.matches("[0-9]*"))) {
      throw ApiError.invalid("Invalid array: " + nameOf(name));
    }
    return indexes.stream().sorted(comparingInt(String::length).thenComparing(naturalOrder()));
  }

  public Optional<String> text(String name) {
    return text(name, 5000);
  }

  public Optional<String> text(String name, int maxLength) {
    var value = values.path(name);
    if (value.isObject() || value.asText().length() > maxLength) {
      throw ApiError.invalid(
          "Invalid " + nameOf(name) + ": must be at most " + maxLength + " characters");
    }
    return Optional.of(value.asText()).filter(text -> !text.isEmpty());
  }

  public String required(String name) {
    return text(name).orElseThrow(() -> absent(name));
  }

  public ApiError absent(String name) {
    return ApiError.invalid("Missing required param: " + nameOf(name) + ".")
        .withCode("parameter_missing");
  }

  public Optional<String> oneOf(String name, String choices) {
    var value = text(name);
    if (value.filter(word -> !List.of(choices.split("\\s+", -1)).contains(word)).isPresent()) {
      throw ApiError.invalid("Invalid " + nameOf(name) + ": must be one of " + choices);
    }
    return value;
  }

  /** For a parameter of which the stand-in knows only one value, which is not Stripe's default. */
  public void require(String name, String value) {
    if (oneOf(name, value).isEmpty()) {
      throw absent(name);
    }
  }

  public Optional<Boolean> flag(String name) {
    return oneOf(name, "true false").map(Boolean::valueOf);
  }

  public Optional<Long> number(String name, long min, long max) {
    var number = text(name).map(text -> text.matches("[0-9]{1,15}") ? Long.parseLong(text) : -1);
    if (number.filter(n -> n < min || n > max).isPresent()) {
      throw ApiError.invalid(
          "Invalid " + nameOf(name) + ": must be an integer from " + min + " to " + max);
    }
    return number;
  }

  public Optional<BigDecimal> decimal(String name, int places) {
    var text = text(name);
    if (text.isPresent() && !text.get().matches("[0-9]{1,12}(\\.[0-9]{1," + places + "})?")) {
      throw ApiError.invalid(
          "Invalid " + nameOf(name) + ": must be a decimal with at most " + places + " places");
    }
    return text.map(BigDecimal::new);
  }

  public Optional<String> url(String name) {
    var url = text(name);
    if (url.filter(text -> !text.matches("https?://\\S+")).isPresent()) {
      throw ApiError.invalid("Not a valid URL: " + nameOf(name)).withCode("url_invalid");
    }
    return url;
  }

  public ObjectNode metadata() {
    var given = in("metadata");
    var metadata = Json.object();
    if (given.names().size() > 50 || given.names().stream().anyMatch(key -> key.length() > 40)) {
      throw ApiError.invalid("Metadata can have 50 keys of up to 40 characters.");
    }
    given.names().forEach(key -> given.text(key, 500).ifPresent(text -> metadata.put(key, text)));
    return metadata;
  }

  /** Merges the metadata into the object's. An empty value removes its key. */
  public void updateMetadata(ObjectNode object) {
    var given = metadata();
    object.withObjectProperty("metadata").remove(in("metadata").names()).setAll(given);
  }

  private String nameOf(String name) {
    return path.isEmpty() ? name : path + "[" + name + "]";
  }
}
