package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Digests;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * A page in which one short text differs from request to request. The parts between its places are
 * compressed once, each by itself, so that filling them in costs little more than a copy.
 */
public final class BodyWithBlanks {
  private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

  /** An empty DEFLATE block that is marked as the last. */
  private static final byte[] LAST_BLOCK = {3, 0};

  private static final int STORED_BLOCK_HEADER = 5;

  private final List<byte[]> parts;
  private final List<byte[]> deflated;
  private final String hash;

  public BodyWithBlanks(ResponseBody html, Pattern blank) {
    parts = Stream.of(blank.split(html.text(), -1)).map(part -> part.getBytes(UTF_8)).toList();
    deflated = parts.stream().map(BodyWithBlanks::deflate).toList();
    hash = html.hash();
  }

  /** The bytes of memory that it holds. */
  public int weight() {
    return length(parts) + length(deflated);
  }

  /** {@code html} is written as it is, and must be shorter than 64 KB. */
  public ResponseBody filledWith(String html) {
    var text = html.getBytes(UTF_8);
    var blanks = parts.size() - 1;
    var plain = ByteBuffer.allocate(length(parts) + blanks * text.length);
    var size =
        GZIP_HEADER.length
            + length(deflated)
            + blanks * (STORED_BLOCK_HEADER + text.length)
            + LAST_BLOCK.length
            + 2 * Integer.BYTES;
    var gzipped = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN).put(GZIP_HEADER);
    for (var i = 0; i < parts.size(); i++) {
      if (i > 0) {
        plain.put(text);
        gzipped
            .put((byte) 0)
            .putShort((short) text.length)
            .putShort((short) ~text.length)
            .put(text);
      }
      plain.put(parts.get(i));
      gzipped.put(deflated.get(i));
    }
    var checksum = new CRC32();
    checksum.update(plain.array());
    gzipped.put(LAST_BLOCK).putInt((int) checksum.getValue()).putInt(plain.capacity());
    return ResponseBody.compressed(plain.array(), gzipped.array(), Digests.name("", hash, html));
  }

  /** Whole blocks that end at a byte's boundary and refer to nothing before them. */
  private static byte[] deflate(byte[] part) {
    var deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, /* nowrap= */ true);
    try {
      var out = new byte[part.length + part.length / 8 + 64];
      deflater.setInput(part);
      return Arrays.copyOf(out, deflater.deflate(out, 0, out.length, Deflater.FULL_FLUSH));
    } finally {
      deflater.end();
    }
  }

  private static int length(List<byte[]> arrays) {
    var sum = 0;
    for (var bytes : arrays) {
      sum += bytes.length;
    }
    return sum;
  }
}
