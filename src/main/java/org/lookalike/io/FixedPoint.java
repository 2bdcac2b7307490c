package org.lookalike.io;

import org.lookalike.base.LookalikeException;

/**
 * Sums in 128-bit fixed point: a whole part and a fraction in units of 2^-64, as two neighbouring
 * longs of an array. Unlike doubles they add up to the same bits in any order, so no result depends
 * on splits, reducers or combiners.
 */
public final class FixedPoint {
  /** Longs in a sum. */
  public static final int WIDTH = 2;

  private FixedPoint() {}

  /** Replaces a sum with the value, cut as {@link #add} cuts it. */
  public static void set(long[] sums, int at, double value) {
    sums[at] = 0;
    sums[at + 1] = 0;
    add(sums, at, value);
  }

  /**
   * Adds the value, cut toward zero at 2^-64, in pieces of 32 bits and with no test of its sign.
   */
  public static void add(long[] sums, int at, double value) {
    long large = Math.abs(value) < 0x1p30 ? 0 : (long) value;
    double scaled = (value - (double) large) * 0x1p32;
    long high = (long) scaled;
    long low = (long) ((scaled - (double) high) * 0x1p32);
    add(sums, at, large + ((high + (low >> 63)) >> 32), (high << 32) + low);
  }

  public static void add(long[] sums, int at, long whole, long fraction) {
    long before = sums[at + 1];
    long after = before + fraction;
    long carry = ((before & fraction) | ((before | fraction) & ~after)) >>> 63;
    long total = sums[at] + whole + carry;
    if (((sums[at] ^ total) & (whole ^ total)) < 0) {
      throw overflow();
    }
    sums[at] = total;
    sums[at + 1] = after;
  }

  /** The sum of two whole parts. */
  public static long plus(long one, long other) {
    long total = one + other;
    if (((one ^ total) & (other ^ total)) < 0) {
      throw overflow();
    }
    return total;
  }

  private static LookalikeException overflow() {
    return new LookalikeException(
        "a sum of counts or ratings is above 9e18. Divide that column by a constant.");
  }

  public static double toDouble(long whole, long fraction) {
    if (whole < 0 && fraction != 0) {
      return -toDouble(~whole, -fraction);
    }
    return (double) whole + ((double) (fraction >>> 11) * 0x1p-53 + (fraction & 0x7FF) * 0x1p-64);
  }

  public static double toDouble(long[] sums, int at) {
    return toDouble(sums[at], sums[at + 1]);
  }

  public static void put(Packet packet, long whole, long fraction) {
    packet.putSigned(whole).putWord(fraction);
  }

  /** Adds the sum that {@link #put} wrote at the packet's cursor. */
  public static void addNext(long[] sums, int at, Packet packet) {
    long whole = packet.getSigned();
    add(sums, at, whole, packet.getWord());
  }
}
