package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.testing.FakeServer.Answer;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The seller's application. It takes a notification only if its signature is right. */
public final class Receiver extends FakeServer {
  private static final byte[] KEY = "thirty-two bytes for a signature".getBytes(UTF_8);
  public static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(KEY);

  private final Map<String, JsonNode> taken = Collections.synchronizedMap(new LinkedHashMap<>());

  public Receiver() {
    answer(this::take);
  }

  public Answer take(Request request) {
    var signed =
        request.header("webhook-id")
            + "."
            + request.header("webhook-timestamp")
            + "."
            + request.body();
    var expected =
        Io.get(
            () -> {
              var mac = Mac.getInstance("HmacSHA256");
              mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
              return "v1,"
                  + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
            });
    if (!request.header("webhook-signature").equals(expected)) {
      return Answer.of(401, "");
    }
    taken.put(request.header("webhook-id"), request.json());
    return Answer.of(204, "");
  }

  /** The accepted notifications, once for each id. */
  public List<JsonNode> taken() {
    return List.copyOf(taken.values());
  }

  public List<String> types() {
    return taken().stream().map(message -> message.path("type").asText()).toList();
  }

  /** A CSV export, by its headings. */
  public static List<Map<String, String>> rows(String csv) {
    return Io.get(
        () ->
            CSVFormat.EXCEL
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv.substring(1)))
                .stream()
                .map(CSVRecord::toMap)
                .toList());
  }

  /** A cell of an export: negative in parentheses. */
  public static BigDecimal number(String cell) {
    return new BigDecimal(cell.replace("(", "-").replace(")", ""));
  }
}
