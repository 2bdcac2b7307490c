package org.lookalike.input;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;
import org.lookalike.pack.Packet;

/** What job 1's mapper gets at a time: checked {@link Visit}s, and any {@link RowNote}s. */
public final class VisitBatch implements Writable {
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

  @Override
  public void write(DataOutput out) throws IOException {
    visits.write(out);
    notes.write(out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    visits.readFields(in);
    notes.readFields(in);
  }
}
