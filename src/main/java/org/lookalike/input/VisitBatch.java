package org.lookalike.input;

import org.lookalike.io.Packet;

/** What job 1's mapper gets at a time: checked {@link Visit}s, and any {@link RowReport}s. */
public final class VisitBatch {
  public static final int BYTES = 64 << 10;

  private final Packet visits = new Packet();
  private final Packet reports = new Packet();

  public Packet visits() {
    return visits;
  }

  public Packet reports() {
    return reports;
  }

  /** Adds a single visit whose ids lie in one array. */
  public void addOnce(byte[] ids, int user, int userLength, int site, int siteLength, int day) {
    Visit.writeOnce(visits, ids, user, userLength, site, siteLength, day);
  }

  public boolean isFull() {
    return visits.size() >= BYTES;
  }

  public void clear() {
    visits.clear();
    reports.clear();
  }
}
