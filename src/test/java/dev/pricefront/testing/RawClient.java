package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One connection, for requests that an HTTP client would not send. Each char is one byte. */
public final class RawClient implements AutoCloseable {
  private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length: (\\d+)");

  private final Socket socket = new Socket();
  private final InputStream in;

  /** Its window is small, so that a long response cannot be written at once. */
  public RawClient(int port) throws IOException {
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(Math.toIntExact(Io.HANG_LIMIT.toMillis()));
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    in = new BufferedInputStream(socket.getInputStream());
  }

  public static String get(String target, String... headers) {
    return "GET "
        + target
        + " HTTP/1.1\r\nHost: a\r\n"
        + Stream.of(headers).map(line -> line + "\r\n").collect(joining())
        + "\r\n";
  }

  public RawClient send(String bytes) throws IOException {
    socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    return this;
  }

  /** The next response, with its status line and headers. */
  public String response() throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      var next = in.read();
      assertThat(next).as("the byte after %s", head).isNotNegative();
      head.append((char) next);
    }
    var length = LENGTH.matcher(head);
    var size =
        length.find() && head.indexOf("HTTP/1.1 304") != 0 ? Integer.parseInt(length.group(1)) : 0;
    return head + new String(in.readNBytes(size), ISO_8859_1);
  }

  /** Whatever else the server sends, once it has been told that no request will follow. */
  public String rest() throws IOException {
    socket.shutdownOutput();
    return new String(in.readAllBytes(), ISO_8859_1);
  }

  /** Waits for the next byte, or for the end. */
  public boolean isClosedByServer() throws IOException {
    return in.read() < 0;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
