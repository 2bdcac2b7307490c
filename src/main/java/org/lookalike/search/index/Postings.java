package org.lookalike.search.index;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;

/**
 * Walks a term's postings by document and field, holding one chunk. A posting is the step from the
 * slot before it (see {@link Inverter}), the document's length doubled, plus one if the term is
 * there more than once, and in that case how often.
 */
public final class Postings {
  /** The document once the postings have ended. */
  public static final long END = Long.MAX_VALUE;

  private static final int LONGEST_POSTING = 30;

  private final BlockTree part;
  private final int fields;
  private final long documents;
  private long chunksLeft;
  private long nextChunk;
  private byte @Nullable [] rest;
  private Packet unread = new Packet();
  private long slot;
  private long document;
  private int frequency;
  private int length;

  /** Stands on the first posting. */
  Postings(BlockTree part, int fields, long documents, long chunks, long firstChunk, byte[] rest)
      throws IOException {
    this.part = part;
    this.fields = fields;
    this.documents = documents;
    this.rest = rest;
    chunksLeft = chunks;
    nextChunk = firstChunk;
    advance();
  }

  static void putCounts(Packet packet, int frequency, int length) {
    packet.putNumber(2L * length + (frequency > 1 ? 1 : 0));
    if (frequency > 1) {
      packet.putNumber(frequency);
    }
  }

  /** How many documents have the term in any field. */
  public long documents() {
    return documents;
  }

  public long document() {
    return document;
  }

  public int field() {
    return (int) (slot - document * fields);
  }

  public int frequency() {
    return frequency;
  }

  /** The number of terms in all fields of this document. */
  public int length() {
    return length;
  }

  public void advance() throws IOException {
    if (rest != null && unread.size() - unread.cursor() < LONGEST_POSTING) {
      refill(rest);
    }
    if (!unread.hasMore()) {
      document = END;
      return;
    }
    slot += unread.getNumber();
    document = slot / fields;
    int counts = unread.getInt();
    length = counts >>> 1;
    frequency = (counts & 1) == 0 ? 1 : unread.getInt();
  }

  /** A chunk may end inside a posting, so what is left of it is kept. */
  private void refill(byte[] last) throws IOException {
    Packet more =
        new Packet().putRaw(unread.bytes(), unread.cursor(), unread.size() - unread.cursor());
    if (chunksLeft-- > 0) {
      Packet chunk = part.at(nextChunk);
      nextChunk = PacketWriter.nextPosition(nextChunk, chunk.size());
      unread = more.putRaw(chunk.bytes(), 0, chunk.size());
    } else {
      unread = more.putRaw(last, 0, last.length);
      rest = null;
    }
  }
}
