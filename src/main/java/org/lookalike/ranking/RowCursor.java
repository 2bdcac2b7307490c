package org.lookalike.ranking;

import java.util.Arrays;
import org.lookalike.io.Packet;

/** One row of some {@link Rows} at a time, read where it lies. */
final class RowCursor implements Comparable<RowCursor> {
  private final Packet rows;

  long score;
  int idStart;
  int idLength;
  long support;
  boolean founded;
  int reasonsStart;
  int reasonsLength;

  RowCursor(Packet rows) {
    this.rows = rows;
  }

  byte[] bytes() {
    return rows.bytes();
  }

  boolean next() {
    if (!rows.hasMore()) {
      return false;
    }
    score = rows.getWord();
    idLength = rows.getInt();
    idStart = rows.skip(idLength);
    long evidence = rows.getNumber();
    support = evidence >>> 1;
    founded = (evidence & 1) == 1;
    reasonsLength = rows.getInt();
    reasonsStart = rows.skip(reasonsLength);
    return true;
  }

  /** Goes to the row that begins at a byte. */
  RowCursor at(int start) {
    rows.rewind().skip(start);
    next();
    return this;
  }

  RankKey key(int subject) {
    return new RankKey(subject, score, Arrays.copyOfRange(bytes(), idStart, idStart + idLength));
  }

  @Override
  public int compareTo(RowCursor other) {
    if (score != other.score) {
      return Long.compare(other.score, score);
    }
    int otherEnd = other.idStart + other.idLength;
    return Arrays.compareUnsigned(
        bytes(), idStart, idStart + idLength, other.bytes(), other.idStart, otherEnd);
  }
}
