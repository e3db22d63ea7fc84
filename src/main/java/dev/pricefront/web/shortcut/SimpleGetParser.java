package dev.pricefront.web.shortcut;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.eclipse.jetty.http.ComplianceViolation;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.HttpConfiguration;

/** Recognises a {@link SimpleGet} with Jetty's own parser. Each is used once. */
final class SimpleGetParser implements HttpParser.RequestHandler {
  private final HttpFields.Mutable headers = HttpFields.build();
  private String target = "";
  private boolean isSimple = true;

  private SimpleGetParser() {}

  /**
   * Empty unless the bytes are one whole simple GET, with nothing after it. They are left unread.
   */
  static Optional<SimpleGet> parse(ByteBuffer received, HttpConfiguration http) {
    // The parser empties the buffer of a malformed request.
    var bytes = received.duplicate();
    var request = new SimpleGetParser();
    var parser = new HttpParser(request, http.getRequestHeaderSize(), http.getHttpCompliance());
    parser.setHeaderCacheSize(0);
    parser.parseNext(bytes);
    return parser.isState(HttpParser.State.END) && request.isSimple && !bytes.hasRemaining()
        ? request.finish()
        : Optional.empty();
  }

  private Optional<SimpleGet> finish() {
    try {
      var uri = HttpURI.build(HttpMethod.GET.asString(), target);
      return uri.hasViolations()
          ? Optional.empty()
          : Optional.of(
              new SimpleGet(uri.getPath(), requireNonNullElse(uri.getQuery(), ""), headers));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  @Override
  public void startRequest(String method, String target, HttpVersion version) {
    this.target = target;
    isSimple &= method.equals("GET") && target.startsWith("/") && version == HttpVersion.HTTP_1_1;
  }

  @Override
  public void parsedHeader(HttpField field) {
    headers.add(field);
    if (field.getHeader() != null) {
      isSimple &=
          switch (field.getHeader()) {
            case TRANSFER_ENCODING, EXPECT, UPGRADE -> false;
            case CONTENT_LENGTH -> field.getValue().equals("0");
            case CONNECTION -> HttpHeaderValue.KEEP_ALIVE.is(field.getValue());
            case HOST -> !field.getValue().isBlank() && !field.getValue().contains(",");
            default -> true;
          };
    }
  }

  @Override
  public void onViolation(ComplianceViolation.Event event) {
    isSimple = false;
  }

  // The parser stops where one of the following returns true.

  @Override
  public boolean headerComplete() {
    return !isSimple;
  }

  @Override
  public boolean content(ByteBuffer content) {
    return true;
  }

  @Override
  public boolean contentComplete() {
    return false;
  }

  @Override
  public boolean messageComplete() {
    return true;
  }

  @Override
  public void earlyEOF() {
    isSimple = false;
  }
}
