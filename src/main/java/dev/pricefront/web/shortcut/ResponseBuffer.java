package dev.pricefront.web.shortcut;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpGenerator;

/**
 * One whole response at a time, as HTTP/1.1 bytes. They are outside the heap, from where a socket
 * takes them with no further copy.
 */
final class ResponseBuffer {
  static final int CAPACITY = 64 * 1024;

  private static final byte[] OK = "HTTP/1.1 200 OK\r\n".getBytes(US_ASCII);
  private static final byte[] NOT_MODIFIED = "HTTP/1.1 304 Not Modified\r\n".getBytes(US_ASCII);
  private static final byte[] END_OF_HEADERS = "\r\n".getBytes(US_ASCII);

  private final ByteBuffer bytes = ByteBuffer.allocateDirect(CAPACITY);

  /** With no content, the response is a 304. Returns false if it does not fit. */
  boolean fill(HttpFields headers, Optional<byte[]> content) {
    try {
      bytes.clear().put(content.isPresent() ? OK : NOT_MODIFIED);
      for (var i = 0; i < headers.size(); i++) {
        HttpGenerator.putTo(headers.getField(i), bytes);
      }
      bytes.put(END_OF_HEADERS);
      content.ifPresent(bytes::put);
      bytes.flip();
      return true;
    } catch (BufferOverflowException e) {
      return false;
    }
  }

  /** Valid until the next {@link #fill}. */
  ByteBuffer bytes() {
    return bytes;
  }
}
