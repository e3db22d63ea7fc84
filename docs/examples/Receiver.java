import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Receives Pricefront's notifications, and prints each one once. */
public class Receiver {
  public static void main(String[] args) throws Exception {
    var key = Base64.getDecoder().decode(System.getenv("NOTIFY_SECRET").replace("whsec_", ""));
    // A real application keeps these in its database, in the transaction that acts on the event.
    var seen = new HashSet<String>();
    var server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])), 0);
    server.createContext("/", exchange -> {
      var body = new String(exchange.getRequestBody().readNBytes(1 << 20), UTF_8);
      var genuine = isGenuine(exchange, body, key);
      if (genuine && seen.add(header(exchange, "webhook-id"))) {
        System.out.println(body);
      }
      exchange.sendResponseHeaders(genuine ? 204 : 401, -1);
      exchange.close();
    });
    server.start();
    System.out.println("Listening on http://127.0.0.1:" + server.getAddress().getPort());
  }

  static boolean isGenuine(HttpExchange exchange, String body, byte[] key) {
    var time = header(exchange, "webhook-timestamp");
    if (!time.matches("\\d{1,12}") || Math.abs(Instant.now().getEpochSecond() - Long.parseLong(time)) > 300) {
      return false;
    }
    try {
      var mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      var signed = header(exchange, "webhook-id") + "." + time + "." + body;
      var expected = "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
      return Stream.of(header(exchange, "webhook-signature").split(" "))
          .anyMatch(given -> MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  static String header(HttpExchange exchange, String name) {
    return String.valueOf(exchange.getRequestHeaders().getFirst(name));
  }
}
