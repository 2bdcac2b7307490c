package org.lookalike.input;

import org.lookalike.io.Packet;

/** What job 1's mapper gets at a time: checked {@link Visit}s, and any {@link RowNote}s. */
public final class VisitBatch {
  static final int BYTES = 64 << 10;

  private final Packet visits = new Packet();
  private final Packet notes = new Packet();

  public Packet visits() {
    return visits;
  }

  public Packet notes() {
    return notes;
  }

  public boolean isFull() {
    return visits.size() >= BYTES;
  }

  public void clear() {
    visits.clear();
    notes.clear();
  }
}
