package org.lookalike.search.index;

import java.nio.ByteBuffer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.mapreduce.Partitioner;
import org.lookalike.io.Packet;
import org.lookalike.search.catalog.Place;

/**
 * The keys of the index job, which sort as bytes: the reducer, the kind, a term or id, a zero, the
 * segment, and a count that keeps a segment's packets in order.
 */
final class ShuffleKey {
  /** What a packet holds, in the order in which a reducer gets them. */
  enum Kind {
    /** The number of a file that was cut inside a document. */
    MISCUT,
    /** A segment's {@link Totals}. Every reducer gets them, to number the documents. */
    TOTALS,
    /** Ids and titles, in the order of the input. */
    DOCUMENTS,
    /** A run of ids, each with its {@link Place}. */
    IDS,
    /** A run of terms, each with its postings in one segment. */
    TERMS;

    @SuppressWarnings("EnumOrdinal") // Keys never outlive a job.
    byte code() {
      return (byte) ordinal();
    }
  }

  /** Names a segment. Segments sort in the order of the input, however it was split. */
  record SegmentId(int file, long sliceStart, int number) {}

  /** Sends a packet to the reducer that its key names. */
  static final class ToNamedReducer extends Partitioner<BytesWritable, Packet> {
    @Override
    public int getPartition(BytesWritable key, Packet packet, int reducers) {
      return ByteBuffer.wrap(key.getBytes()).getInt();
    }
  }

  private static final int HEAD = Integer.BYTES + 1;
  private static final int TAIL = 3 * Integer.BYTES + Long.BYTES;

  private ShuffleKey() {}

  static BytesWritable of(int reducer, Kind kind, byte[] name, SegmentId segment, int count) {
    ByteBuffer key = ByteBuffer.allocate(HEAD + name.length + 1 + TAIL);
    key.putInt(reducer).put(kind.code()).put(name).put((byte) 0);
    key.putInt(segment.file()).putLong(segment.sliceStart()).putInt(segment.number());
    return new BytesWritable(key.putInt(count).array());
  }

  static Kind kind(BytesWritable key) {
    return Kind.values()[key.getBytes()[HEAD - 1]];
  }

  static SegmentId segment(BytesWritable key) {
    ByteBuffer tail = ByteBuffer.wrap(key.getBytes(), key.getLength() - TAIL, TAIL);
    return new SegmentId(tail.getInt(), tail.getLong(), tail.getInt());
  }
}
