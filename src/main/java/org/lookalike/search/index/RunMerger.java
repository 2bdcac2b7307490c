package org.lookalike.search.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;

/**
 * Merges the segments' sorted runs as their packets arrive. Hadoop sorts packets by their first
 * entry, so every entry before that of a new packet is complete and can be passed on, and no more
 * than one packet of a segment is held.
 */
final class RunMerger {
  /** Takes entries by name, and within a name in the order of the input. */
  interface Sink {
    /** Reads the value from the packet's cursor to {@code end}. */
    void accept(byte[] name, boolean repeated, long firstDocument, Packet value, int end)
        throws IOException, InterruptedException;
  }

  private final PriorityQueue<Cursor> open = new PriorityQueue<>();
  private final Sink sink;
  private byte @Nullable [] previous;

  RunMerger(Sink sink) {
    this.sink = sink;
  }

  /** Takes a packet of the segment that begins with the document {@code firstDocument}. */
  void add(Packet packet, long firstDocument) throws IOException, InterruptedException {
    Cursor added = new Cursor(packet, firstDocument);
    while (!open.isEmpty() && open.element().compareTo(added) <= 0) {
      passOn();
    }
    open.add(added);
  }

  void finish() throws IOException, InterruptedException {
    while (!open.isEmpty()) {
      passOn();
    }
  }

  private void passOn() throws IOException, InterruptedException {
    Cursor first = open.remove();
    Packet packet = first.packet;
    int length = packet.getInt();
    int end = packet.cursor() + length;
    sink.accept(first.name, Arrays.equals(first.name, previous), first.firstDocument, packet, end);
    previous = first.name;
    packet.skip(end - packet.cursor());
    if (packet.hasMore()) {
      first.name = packet.getBytes();
      open.add(first);
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final Packet packet;
    private final long firstDocument;
    private byte[] name;

    Cursor(Packet reused, long firstDocument) {
      packet = new Packet(reused.size()).putRaw(reused.bytes(), 0, reused.size());
      this.firstDocument = firstDocument;
      name = packet.getBytes();
    }

    @Override
    public int compareTo(Cursor other) {
      int order = Arrays.compareUnsigned(name, other.name);
      return order != 0 ? order : Long.compare(firstDocument, other.firstDocument);
    }
  }
}
