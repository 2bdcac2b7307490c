package org.lookalike.ranking;

import org.lookalike.io.Packet;

/** How many rows each subject's list has, and how many of its first rest on no evidence. */
public final class ListSizes {
  /** How many rows count as the top of a list. */
  private static final int TOP = 10;

  private final long[] listed;
  private final int[] unfounded;

  ListSizes(int subjects) {
    listed = new long[subjects];
    unfounded = new int[subjects];
  }

  public long listed(int subject) {
    return listed[subject];
  }

  /** Whether half or more of the top rests on no evidence. */
  public boolean hasWeakTop(int subject) {
    return unfounded[subject] > 0 && 2L * unfounded[subject] >= Math.min(TOP, listed[subject]);
  }

  void count(int subject, boolean founded) {
    if (listed[subject]++ < TOP && !founded) {
      unfounded[subject]++;
    }
  }

  Packet pack() {
    Packet packet = new Packet();
    for (int subject = 0; subject < listed.length; subject++) {
      packet.putNumber(listed[subject]).putNumber(unfounded[subject]);
    }
    return packet;
  }

  void add(Packet packed) {
    for (int subject = 0; subject < listed.length; subject++) {
      listed[subject] += packed.getNumber();
      unfounded[subject] += packed.getInt();
    }
  }
}
