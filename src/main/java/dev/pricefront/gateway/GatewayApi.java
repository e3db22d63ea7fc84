package dev.pricefront.gateway;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A client for a gateway's JSON API. It limits calls, keeps an access token, and throws errors that
 * say whether the request may have been carried out.
 */
public final class GatewayApi {
  private static final Duration TOKEN_MARGIN = Duration.ofMinutes(2);

  private final String name;
  private final URI base;
  private final Map<String, String> commonHeaders;
  private final Clock clock;
  private final List<String> secrets;
  private final Function<GatewayApi, Token> login;
  private final CallLimiter limiter;
  private final WebClient web;
  private volatile Optional<Token> token = Optional.empty();

  /** A bearer token. It is not a record, whose toString would reveal it. */
  public static final class Token {
    private final String value;
    private final Instant expiresAt;

    public Token(String value, Instant expiresAt) {
      this.value = value;
      this.expiresAt = expiresAt;
    }
  }

  /** {@code commonHeaders} go with every request. */
  public GatewayApi(
      String name,
      URI base,
      Map<String, String> commonHeaders,
      List<String> secrets,
      Function<GatewayApi, Token> login,
      GatewayConfig config) {
    this.name = name;
    this.base = base;
    this.commonHeaders = commonHeaders;
    this.secrets = secrets;
    this.login = login;
    this.clock = config.clock();
    this.limiter = new CallLimiter(name, config.timeout());
    this.web = new WebClient(config.timeout());
  }

  public URI base() {
    return base;
  }

  /** In lower case. */
  public String host() {
    return base.getHost().toLowerCase(Locale.ROOT);
  }

  public WebClient.Answer get(String path) {
    return authorized(Map.of(), headers -> web.get(URI.create(base + path), headers));
  }

  public WebClient.Answer post(String path, Map<String, String> headers, String json) {
    return authorized(headers, all -> web.post(URI.create(base + path), all, json));
  }

  /** For logging in, and nothing else. */
  public JsonNode postWithoutToken(String path, Map<String, String> headers, String body) {
    return json(web.post(URI.create(base + path), withCommon(headers), body));
  }

  /**
   * The JSON of a successful answer. Any other throws a {@link GatewayException}: refused if the
   * gateway surely did nothing, and otherwise unanswered.
   */
  @CanIgnoreReturnValue
  public JsonNode json(WebClient.Answer answer) {
    var json = answer.json();
    if (answer.isSuccess() && json.isObject()) {
      return json;
    }
    var message = describe(answer);
    if (answer.status() == 401) {
      message += " Check its keys, and that they were made for " + host() + ".";
    }
    throw isRefusal(answer)
        ? GatewayException.refused(message)
        : GatewayException.unanswered(message);
  }

  /** Whether the gateway surely did nothing, and would answer the same again. */
  public static boolean isRefusal(WebClient.Answer answer) {
    return answer.status() / 100 == 4 && !List.of(408, 409, 429).contains(answer.status());
  }

  /** A sentence with the status and the gateway's own reason, and no key. */
  public String describe(WebClient.Answer answer) {
    var why =
        Stream.of("/details/0/issue", "/code", "/message", "/error_description")
            .map(answer.json()::at)
            .filter(JsonNode::isTextual)
            .map(JsonNode::asText)
            .collect(joining(": "));
    for (var secret : secrets) {
      why = why.replace(secret, "[key]");
    }
    return name + " answered " + answer.status() + " " + Spelling.quote(why) + ".";
  }

  /** An amount that a gateway gave in major units. */
  public Money money(String amount, String code) {
    var currency =
        Currencies.find(code)
            .filter(c -> amount.matches("\\d{1,15}(\\.\\d{1,20})?"))
            .orElseThrow(() -> unreadable("an amount"));
    return Money.of(new BigDecimal(amount), currency, RoundingMode.HALF_EVEN);
  }

  /** An id that can go into a path. */
  public String id(JsonNode value) {
    if (value.isNull() || !value.asText().matches("[\\w-]{1,255}")) {
      throw unreadable("an id");
    }
    return value.asText();
  }

  public URI url(JsonNode value) {
    return Urls.web(value.asText()).orElseThrow(() -> unreadable("a link"));
  }

  /** Takes an offset with or without its colon. */
  public Optional<Instant> time(JsonNode value) {
    try {
      return Optional.of(
          OffsetDateTime.parse(value.asText().replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
              .toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  public GatewayException unreadable(String what) {
    return GatewayException.unanswered(name + "'s answer lacks " + what + ".");
  }

  /** A 401 means that nothing was done, so it is safe to send again with a new token. */
  private WebClient.Answer authorized(
      Map<String, String> extra, Function<Map<String, String>, WebClient.Answer> send) {
    Supplier<WebClient.Answer> attempt =
        () -> {
          var headers = withCommon(extra);
          headers.put("Content-Type", "application/json");
          headers.put("Authorization", "Bearer " + token());
          return send.apply(headers);
        };
    return limiter.call(
        () -> {
          try {
            var answer = attempt.get();
            if (answer.status() != 401) {
              return answer;
            }
            token = Optional.empty();
            return attempt.get();
          } catch (WebClient.Unanswered e) {
            throw GatewayException.unanswered(name + " cannot be reached: " + e.getMessage() + ".");
          }
        });
  }

  private Map<String, String> withCommon(Map<String, String> headers) {
    var all = new HashMap<>(commonHeaders);
    all.putAll(headers);
    return all;
  }

  private String token() {
    var valid =
        token
            .filter(held -> clock.instant().plus(TOKEN_MARGIN).isBefore(held.expiresAt))
            .orElseGet(() -> login.apply(this));
    token = Optional.of(valid);
    return valid.value;
  }
}
