package org.lookalike.input.columnar;

import java.io.IOException;
import org.lookalike.io.Bytes;

/**
 * Expands a Snappy block. Random ids compress to short literals and copies in no order, on which a
 * library's branches are guessed wrongly. This takes them without a branch, in half the time.
 */
final class Snappy {
  /** The longest element that is moved without a branch. */
  private static final int SHORT = 16;

  /** The quick loop returns this often, so that it is compiled once and early. */
  private static final int STRETCH = 1 << 10;

  private static final int LITERAL = 0;
  private static final int NEAR_COPY = 1;
  private static final int COPY = 2;

  /** By tag, the high bits of a short copy's offset above its length, or else 0. */
  private static final int[] SHORT_COPIES = new int[256];

  static {
    for (int tag = 0; tag < SHORT_COPIES.length; tag++) {
      if (((tag & 3) == NEAR_COPY || (tag & 3) == COPY) && length(tag) <= SHORT) {
        SHORT_COPIES[tag] = highOffset(tag) << 8 | length(tag);
      }
    }
  }

  private final byte[] bytes;
  private final int inEnd;
  private final int outStart;
  private final int outEnd;
  private int in;
  private int out;

  private Snappy(byte[] bytes, int in, int inEnd, int out, int outEnd) {
    this.bytes = bytes;
    this.in = in;
    this.inEnd = inEnd;
    this.out = out;
    this.outEnd = outEnd;
    outStart = out;
  }

  /** Fills the range from {@code out} exactly. The two ranges must not overlap. */
  static void expand(byte[] bytes, int in, int inEnd, int out, int outEnd) throws IOException {
    new Snappy(bytes, in, inEnd, out, outEnd).expand();
  }

  private void expand() throws IOException {
    require(claimedLength() == outEnd - outStart);
    while (in < inEnd) {
      moveShortElements();
      moveElement();
    }
    require(out == outEnd);
  }

  private long claimedLength() throws IOException {
    long length = 0;
    for (int shift = 0; ; shift += 7) {
      long next = number(1);
      length |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return length;
      }
      require(shift < 28);
    }
  }

  /**
   * Moves a literal, which may be empty, and a copy in turns, and always leaves an element. A move
   * may write too much, which the next one covers.
   */
  private void moveShortElements() {
    byte[] all = bytes;
    int at = in;
    int to = out;
    int lastAt = at + Math.min(inEnd - at - 2 * SHORT, STRETCH);
    int lastTo = outEnd - 2 * SHORT;
    while (at <= lastAt && to <= lastTo) {
      int tag = all[at] & 0xFF;
      int ifLiteral = ((tag & 3) - 1) >> 31;
      int literal = (1 + (tag >>> 2)) & ifLiteral;
      if (literal > SHORT) {
        break;
      }
      moveShort(all, at + 1, to);
      to += literal;
      at += literal - ifLiteral;

      int head = (int) Bytes.word(all, at);
      int copy = SHORT_COPIES[head & 0xFF];
      int offsetBytes = head & 3;
      int offset = (copy >>> 8) + ((head >>> 8) & ((1 << (8 * offsetBytes)) - 1));
      if (((copy - 1) | (offset - Long.BYTES) | (to - offset - outStart)) < 0) {
        break;
      }
      moveShort(all, to - offset, to);
      to += copy & 0xFF;
      at += 1 + offsetBytes;
    }
    in = at;
    out = to;
  }

  private static void moveShort(byte[] all, int from, int to) {
    Bytes.putWord(all, to, Bytes.word(all, from));
    Bytes.putWord(all, to + Long.BYTES, Bytes.word(all, from + Long.BYTES));
  }

  private void moveElement() throws IOException {
    int tag = (int) number(1);
    int length = length(tag);
    switch (tag & 3) {
      case LITERAL -> moveLiteral(length <= 60 ? length : number(length - 60) + 1);
      case NEAR_COPY -> copy(highOffset(tag) + number(1), length);
      case COPY -> copy(number(2), length);
      default -> copy(number(4), length);
    }
  }

  private void moveLiteral(long length) throws IOException {
    require(length <= inEnd - in && length <= outEnd - out);
    System.arraycopy(bytes, in, bytes, out, (int) length);
    in += (int) length;
    out += (int) length;
  }

  private void copy(long offset, int length) throws IOException {
    require(offset > 0 && offset <= out - outStart && length <= outEnd - out);
    int from = out - (int) offset;
    // A copy that overlaps itself repeats its bytes, twice as many each time.
    for (int end = out + length; out < end; ) {
      int part = Math.min(out - from, end - out);
      System.arraycopy(bytes, from, bytes, out, part);
      out += part;
    }
  }

  private long number(int width) throws IOException {
    require(width <= inEnd - in);
    long number = 0;
    for (int i = 0; i < width; i++) {
      number |= (bytes[in++] & 0xFFL) << (8 * i);
    }
    return number;
  }

  private static int length(int tag) {
    return (tag & 3) == NEAR_COPY ? 4 + ((tag >>> 2) & 7) : 1 + (tag >>> 2);
  }

  private static int highOffset(int tag) {
    return (tag & 3) == NEAR_COPY ? tag >>> 5 << 8 : 0;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a block is not valid Snappy");
    }
  }
}
