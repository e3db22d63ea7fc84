package dev.pricefront.bench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import java.nio.file.Files;

/** nginx serving from files what the jar sends each visitor, with the jar's own headers. */
final class NginxMirror {
  private static final String CONFIG =
      """
      sendfile on; tcp_nopush on; keepalive_requests 100000000; open_file_cache max=1000;
      gzip_static on; default_type "TYPE";
      server {
        listen 127.0.0.1:PORT; root FOLDER;
        location / { rewrite ^ /$http_x_page break; HEADERS }
      }
      """;

  private NginxMirror() {}

  static Daemon of(String url) {
    var sample = new Call(url).open();
    var headers =
        sample.response().headers().map().entrySet().stream()
            .filter(h -> !h.getKey().matches("(?i)content-(length|type)|date|etag|x-request-id"))
            .map(h -> "add_header " + h.getKey() + " \"" + h.getValue().get(0) + "\";")
            .collect(joining());
    var nginx =
        Daemon.nginx(
            CONFIG.replace("TYPE", sample.header("Content-Type")).replace("HEADERS", headers));
    for (var country : Visitors.COUNTRIES) {
      for (var i = 0; i < Visitors.LANGUAGES.size(); i++) {
        var bytes = gzipped(new Call(url).from(country).speaking(Visitors.LANGUAGES.get(i)));
        var file = nginx.folder().resolve(country + i + ".gz");
        Io.run(() -> Files.write(file, bytes));
      }
    }
    return nginx;
  }

  static byte[] gzipped(Call call) {
    var reply = call.header("Accept-Encoding", "gzip").open();
    assertThat(reply.status()).isEqualTo(200);
    return reply.response().body();
  }
}
