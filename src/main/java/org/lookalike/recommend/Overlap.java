package org.lookalike.recommend;

import java.util.Arrays;
import org.lookalike.io.Packet;

/** What the log has in common with the profiles, for the messages about them. */
final class Overlap {
  private final boolean[] siteInLog;
  private final double[] closest;

  Overlap(Profiles profiles) {
    siteInLog = new boolean[profiles.sites().size()];
    closest = new double[profiles.names().size()];
  }

  void sawSite(int site) {
    siteInLog[site] = true;
  }

  boolean isInLog(int site) {
    return siteInLog[site];
  }

  void sawCloseness(int person, double closeness) {
    closest[person] = Math.max(closest[person], closeness);
  }

  /** The closeness of the person's closest other user. */
  double closest(int person) {
    return closest[person];
  }

  Packet pack() {
    Packet packet = new Packet();
    for (boolean seen : siteInLog) {
      packet.putNumber(seen ? 1 : 0);
    }
    Arrays.stream(closest).forEach(packet::putDouble);
    return packet;
  }

  void add(Packet packed) {
    for (int site = 0; site < siteInLog.length; site++) {
      siteInLog[site] |= packed.getInt() == 1;
    }
    for (int person = 0; person < closest.length; person++) {
      sawCloseness(person, packed.getDouble());
    }
  }
}
