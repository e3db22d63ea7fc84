package dev.pricefront.orders.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.env.Environment;
import java.net.URI;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes and checks the JWTs of signed links. Only HS256 is taken, and only with a near expiry. */
@SuppressWarnings("JavaUtilDate") // The JWT library takes no Instant.
public final class LinkSigner {
  public static final String SECRET = "PRICING_LINK_SECRET";
  public static final String CUSTOMER_ID = "cus_\\w{1,250}";

  private static final Logger log = LoggerFactory.getLogger(LinkSigner.class);
  private static final Duration LIFE = Duration.ofMinutes(30);
  private static final Duration LONGEST_LIFE = Duration.ofHours(1);
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);
  private static final int SHORTEST_SECRET = 32;
  private static final Pattern COMPACT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]{43}");

  private final List<byte[]> keys;
  private final Clock clock;

  private LinkSigner(List<byte[]> keys, Clock clock) {
    this.keys = keys;
    this.clock = clock;
  }

  /**
   * The first secret signs, and all verify. With none, a key is derived from the API key. Stripe's
   * key is mixed in, so that a user cannot test guesses of the API key against their own link.
   */
  public static LinkSigner from(Environment environment, Optional<String> apiKey, Clock clock) {
    checkSecrets(environment);
    var secrets = environment.list(SECRET);
    if (!secrets.isEmpty()) {
      return new LinkSigner(secrets.stream().map(secret -> secret.getBytes(UTF_8)).toList(), clock);
    }
    var salt =
        ("pricing links " + environment.text("STRIPE_SECRET_KEY").orElse("")).getBytes(UTF_8);
    return new LinkSigner(
        apiKey.stream().map(key -> Digests.hmac("HmacSHA256", salt, key.getBytes(UTF_8))).toList(),
        clock);
  }

  /** Throws if one is short enough to be guessed from a link. */
  public static void checkSecrets(Environment environment) {
    if (environment.list(SECRET).stream().anyMatch(secret -> secret.length() < SHORTEST_SECRET)) {
      throw new OperatorException(
          SECRET
              + " must have at least "
              + SHORTEST_SECRET
              + " characters. Make one with: openssl rand -hex 32");
    }
  }

  /** Whether a site with these settings can have signed links. */
  public static boolean isSetUp(Environment environment) {
    return environment.text(SECRET).or(() -> environment.text("API_KEY")).isPresent();
  }

  public SignedLink sign(Buyer buyer, Optional<URI> returnUrl) {
    var expiry = clock.instant().plus(LIFE).truncatedTo(ChronoUnit.SECONDS);
    var claims = new JWTClaimsSet.Builder().expirationTime(Date.from(expiry));
    new TreeMap<>(Map.of("ref", buyer.ref(), "customer", buyer.customer(), "email", buyer.email()))
        .forEach((name, value) -> claims.claim(name, value.isEmpty() ? null : value));
    returnUrl.ifPresent(url -> claims.claim("return_url", url.toString()));
    var jwt = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims.build());
    try {
      jwt.sign(new MACSigner(keys.get(0)));
    } catch (JOSEException e) {
      throw new IllegalStateException("A link could not be signed.", e);
    }
    return new SignedLink(jwt.serialize(), buyer, returnUrl, expiry);
  }

  /** Empty if the token is altered, expired, or not as the manual describes it. */
  public Optional<SignedLink> verify(String token) {
    var jwt = genuine(token).orElse(null);
    if (jwt == null) {
      return Optional.empty();
    }
    try {
      var claims = jwt.getJWTClaimsSet();
      var link = read(token, claims);
      var now = clock.instant();
      var isEarly =
          claims.getNotBeforeTime() != null
              && claims.getNotBeforeTime().toInstant().isAfter(now.plus(CLOCK_SKEW));
      return isEarly || !now.isBefore(link.expiresAt()) ? Optional.empty() : Optional.of(link);
    } catch (ParseException e) {
      // The signature was right, so this is a fault in the seller's application.
      log.warn("A signed link was refused: {}", e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<SignedJWT> genuine(String token) {
    if (!COMPACT.matcher(token).matches()) {
      return Optional.empty();
    }
    try {
      var jwt = SignedJWT.parse(token);
      // Base64 has several spellings of a last character, and only one of them was signed.
      var signature = jwt.getSignature();
      var isCanonical = Base64URL.encode(signature.decode()).equals(signature);
      if (isCanonical && jwt.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256)) {
        for (var key : keys) {
          if (jwt.verify(new MACVerifier(key))) {
            return Optional.of(jwt);
          }
        }
      }
      return Optional.empty();
    } catch (ParseException | JOSEException | RuntimeException e) {
      // The library lets unchecked exceptions through for some headers, such as "null".
      return Optional.empty();
    }
  }

  private SignedLink read(String token, JWTClaimsSet claims) throws ParseException {
    var expiry = claims.getExpirationTime();
    if (expiry == null
        || expiry.toInstant().isAfter(clock.instant().plus(LONGEST_LIFE).plus(CLOCK_SKEW))) {
      throw new ParseException("exp must be at most an hour ahead, in seconds since 1970.", 0);
    }
    var ref =
        claims.getClaim("ref") instanceof Long number ? number.toString() : text(claims, "ref");
    var customer = text(claims, "customer");
    var named = Buyer.of(ref, text(claims, "email")).orElse(null);
    if (named == null || !(customer.isEmpty() || customer.matches(CUSTOMER_ID))) {
      throw new ParseException("ref has at most 200 characters, and customer begins with cus_.", 0);
    }
    if ((named.ref() + named.email() + customer).isEmpty()) {
      throw new ParseException("It needs one of the claims ref, customer and email.", 0);
    }
    var back = text(claims, "return_url");
    if (!back.isEmpty() && Urls.web(back).isEmpty()) {
      throw new ParseException("return_url must be an http or https address.", 0);
    }
    return new SignedLink(
        token, new Buyer(named.ref(), named.email(), customer), Urls.web(back), expiry.toInstant());
  }

  private static String text(JWTClaimsSet claims, String name) throws ParseException {
    return Objects.toString(claims.getStringClaim(name), "");
  }
}
