package org.lookalike.input;

/** Takes ordinary rows from a format's fast path. It judges them, and the format only cuts them. */
public interface VisitSink {
  int userColumn();

  int siteColumn();

  /** Negative if there is none. */
  int timeColumn();

  /** How many fields an ordinary row has. */
  int width();

  /** Takes a row of printable ASCII, or returns false to get it as a {@link RawRow} instead. */
  boolean offer(byte[] bytes, int user, int userEnd, int site, int siteEnd, int time, int timeEnd);
}
