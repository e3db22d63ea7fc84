package dev.pricefront.web.http;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Gzip for a body that is sent only once. Even at its lowest level, the JDK's Deflater would be the
 * largest cost of an uncached page. This takes less than half that time, and its output is about a
 * third larger than Deflater's at the default level.
 *
 * <p>It writes one DEFLATE block with the fixed Huffman codes (RFC 1951, sections 3.2.5 and 3.2.6),
 * and looks for each repeat only at the last place where the same four bytes occurred.
 */
final class FastGzip {
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
  private static final int LAST_BLOCK_WITH_FIXED_CODES = 0b011;
  private static final int END_OF_BLOCK = 256;
  private static final int MIN_LENGTH = 4;
  private static final int MAX_LENGTH = 258;
  private static final int MAX_DISTANCE = 32_768;
  private static final int HASH_BITS = 12;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  /** The fixed code of each literal and length symbol, and its size in bits. */
  private static final int[] CODES = new int[288];

  private static final int[] CODE_BITS = new int[288];
  private static final int[] DISTANCE_CODES =
      IntStream.range(0, 30).map(code -> reversed(code, 5)).toArray();

  static {
    defineCodes(0, 143, 0b00110000, 8);
    defineCodes(144, 255, 0b110010000, 9);
    defineCodes(256, 279, 0b0000000, 7);
    defineCodes(280, 287, 0b11000000, 8);
  }

  private final byte[] out;
  private int size;
  private long pending;
  private int pendingBits;

  private FastGzip(int inputLength) {
    // No byte takes more than nine bits.
    out = Arrays.copyOf(HEADER, inputLength + inputLength / 8 + 32);
    size = HEADER.length;
  }

  static byte[] compress(byte[] input) {
    var gzip = new FastGzip(input.length);
    var checksum = new CRC32();
    checksum.update(input);

    gzip.writeBlock(input);
    gzip.writeBits((int) checksum.getValue(), Integer.SIZE);
    gzip.writeBits(input.length, Integer.SIZE);
    return Arrays.copyOf(gzip.out, gzip.size);
  }

  private void writeBlock(byte[] input) {
    var lastSeen = new int[1 << HASH_BITS];
    writeBits(LAST_BLOCK_WITH_FIXED_CODES, 3);
    var at = 0;
    while (at + MIN_LENGTH <= input.length) {
      var word = (int) INTS.get(input, at);
      var slot = (word * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
      var earlier = lastSeen[slot];
      lastSeen[slot] = at;
      if ((int) INTS.get(input, earlier) == word && earlier < at && at - earlier <= MAX_DISTANCE) {
        var length = commonLength(input, earlier, at);
        writeLength(length);
        writeDistance(at - earlier);
        at += length;
      } else {
        writeSymbol(input[at++] & 0xff);
      }
    }
    while (at < input.length) {
      writeSymbol(input[at++] & 0xff);
    }
    writeSymbol(END_OF_BLOCK);
    writeBits(0, (Byte.SIZE - pendingBits) % Byte.SIZE);
  }

  private static int commonLength(byte[] input, int earlier, int at) {
    var most = Math.min(MAX_LENGTH, input.length - at);
    var mismatch = Arrays.mismatch(input, earlier, earlier + most, input, at, at + most);
    return mismatch < 0 ? most : mismatch;
  }

  /** Four symbols for each power of two; extra bits give the rest. The longest has its own. */
  private void writeLength(int length) {
    if (length == MAX_LENGTH) {
      writeSymbol(285);
      return;
    }
    var value = length - 3;
    var extraBits = Math.max(0, log2(value) - 2);
    writeSymbol(257 + 4 * extraBits + (value >> extraBits));
    writeBits(value & ((1 << extraBits) - 1), extraBits);
  }

  /** Two five-bit codes for each power of two; extra bits give the rest. */
  private void writeDistance(int distance) {
    var value = distance - 1;
    var extraBits = Math.max(0, log2(value) - 1);
    writeBits(DISTANCE_CODES[2 * extraBits + (value >> extraBits)], 5);
    writeBits(value & ((1 << extraBits) - 1), extraBits);
  }

  private void writeSymbol(int symbol) {
    writeBits(CODES[symbol], CODE_BITS[symbol]);
  }

  /** Stores eight bytes each time, but moves on only by those that are complete. */
  private void writeBits(int bits, int count) {
    pending |= Integer.toUnsignedLong(bits) << pendingBits;
    pendingBits += count;
    LONGS.set(out, size, pending);
    size += pendingBits >> 3;
    pending >>>= pendingBits & ~7;
    pendingBits &= 7;
  }

  private static void defineCodes(int firstSymbol, int lastSymbol, int firstCode, int bits) {
    for (var symbol = firstSymbol; symbol <= lastSymbol; symbol++) {
      CODES[symbol] = reversed(firstCode + symbol - firstSymbol, bits);
      CODE_BITS[symbol] = bits;
    }
  }

  /** DEFLATE packs Huffman codes with their highest bit first, and all else lowest bit first. */
  private static int reversed(int code, int bits) {
    return Integer.reverse(code) >>> (Integer.SIZE - bits);
  }

  private static int log2(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }
}
