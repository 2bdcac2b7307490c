package org.lookalike.io;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * A column of numbers: a width of 0 to 8, then each value in that many bytes, lowest first, then
 * eight bytes of padding. One width for all keeps decoding quick.
 */
public final class Columns {
  private Columns() {}

  public static void put(Packet packet, long[] values, int count) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= values[i];
    }
    int width = width(bits);
    int at = begin(packet, width, count);
    byte[] bytes = packet.bytes();
    for (int i = 0; i < count && width > 0; i++) {
      Bytes.putWord(bytes, at + i * width, values[i]);
    }
  }

  /** For values that are not negative. */
  public static void put(Packet packet, int[] values, int count) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= values[i];
    }
    int width = width(bits);
    int at = begin(packet, width, count);
    byte[] bytes = packet.bytes();
    for (int i = 0; i < count; i++) {
      Bytes.putWord(bytes, at + i * width, values[i]);
    }
  }

  /** Writes {@code count + 1} rising offsets, the first being 0, as their differences. */
  public static void putOffsets(Packet packet, int[] offsets, int count) {
    int[] lengths = new int[count];
    for (int i = 0; i < count; i++) {
      lengths[i] = offsets[i + 1] - offsets[i];
    }
    put(packet, lengths, count);
  }

  /** Steps over the next column if it holds only zeros. */
  public static boolean skipZeros(Packet packet) {
    boolean zeros = packet.bytes()[packet.cursor()] == 0;
    if (zeros) {
      packet.skip(1 + Long.BYTES);
    }
    return zeros;
  }

  /**
   * Reads a column into {@code reused}, or into a larger array, and returns it. The usual widths
   * have loops without calls, which are quick even before they are fully compiled.
   */
  public static long[] get(Packet packet, long[] reused, int count) {
    long[] values = LongArrays.grow(reused, count, 0);
    int width = packet.getInt();
    int at = packet.skip(width * count + Long.BYTES);
    byte[] bytes = packet.bytes();
    if (width <= 2) {
      int mask = (int) mask(width);
      for (int i = 0; i < count; i++, at += width) {
        values[i] = ((bytes[at] & 0xFF) | (bytes[at + 1] << 8)) & mask;
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = Bytes.word(bytes, at + i * width) & mask(width);
      }
    }
    return values;
  }

  public static int[] get(Packet packet, int[] reused, int count) {
    int[] values = IntArrays.grow(reused, count + 1, 0);
    int width = packet.getInt();
    int at = packet.skip(width * count + Long.BYTES);
    byte[] bytes = packet.bytes();
    int mask = (int) mask(width);
    if (width <= 2) {
      for (int i = 0; i < count; i++, at += width) {
        values[i] = ((bytes[at] & 0xFF) | (bytes[at + 1] << 8)) & mask;
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = (int) Bytes.word(bytes, at + i * width) & mask;
      }
    }
    return values;
  }

  public static int[] getOffsets(Packet packet, int[] reused, int count) {
    int[] offsets = get(packet, reused, count);
    int total = 0;
    for (int i = 0; i < count; i++) {
      int length = offsets[i];
      offsets[i] = total;
      total += length;
    }
    offsets[count] = total;
    return offsets;
  }

  private static int begin(Packet packet, int width, int count) {
    int at = packet.putNumber(width).grow(width * count);
    packet.putWord(0);
    return at;
  }

  private static int width(long bits) {
    return (Long.SIZE + 7 - Long.numberOfLeadingZeros(bits)) / 8;
  }

  private static long mask(int width) {
    return width == Long.BYTES ? -1L : (1L << (8 * width)) - 1;
  }
}
