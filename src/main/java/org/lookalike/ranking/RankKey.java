package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;

/** A place in a ranking: by subject, then highest score first, then by id in UTF-8 byte order. */
public final class RankKey implements WritableComparable<RankKey> {
  private static final int HEAD = Integer.BYTES + Long.BYTES;
  private static final int ID_START = HEAD + Short.BYTES;

  static {
    WritableComparator.define(RankKey.class, new RawComparator());
  }

  private int subject;
  private long score;
  private byte[] id;

  public RankKey() {
    this(0, 0, new byte[0]);
  }

  RankKey(int subject, long score, byte[] id) {
    this.subject = subject;
    this.score = score;
    this.id = id;
  }

  /** A place before every row of a subject, since no id is empty. */
  static RankKey before(int subject) {
    return new RankKey(subject, Long.MAX_VALUE, new byte[0]);
  }

  static RankKey after(int subject) {
    return new RankKey(subject, Long.MIN_VALUE, new byte[0]);
  }

  void put(Packet packet) {
    packet.putNumber(subject).putSigned(score).putBytes(id, 0, id.length);
  }

  static RankKey get(Packet packet) {
    return new RankKey(packet.getInt(), packet.getSigned(), packet.getBytes());
  }

  int subject() {
    return subject;
  }

  long score() {
    return score;
  }

  byte[] id() {
    return id;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(subject);
    // Flipped so that the bytes of a higher score sort first.
    out.writeLong(score ^ Long.MAX_VALUE);
    out.writeShort(id.length);
    out.write(id);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    subject = in.readInt();
    score = in.readLong() ^ Long.MAX_VALUE;
    id = new byte[in.readUnsignedShort()];
    in.readFully(id);
  }

  @Override
  public int compareTo(RankKey other) {
    if (subject != other.subject) {
      return Integer.compare(subject, other.subject);
    }
    return score != other.score
        ? Long.compare(other.score, score)
        : Arrays.compareUnsigned(id, other.id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RankKey that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * subject + Long.hashCode(score)) + Arrays.hashCode(id);
  }

  @Override
  public String toString() {
    return subject + " " + score + " " + new String(id, UTF_8);
  }

  private static final class RawComparator extends WritableComparator {
    RawComparator() {
      super(RankKey.class);
    }

    @Override
    public int compare(
        byte[] left, int leftAt, int leftSize, byte[] right, int rightAt, int rightSize) {
      int order = compareBytes(left, leftAt, HEAD, right, rightAt, HEAD);
      return order != 0
          ? order
          : compareBytes(
              left,
              leftAt + ID_START,
              leftSize - ID_START,
              right,
              rightAt + ID_START,
              rightSize - ID_START);
    }
  }
}
