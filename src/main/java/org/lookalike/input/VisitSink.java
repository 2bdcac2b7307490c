package org.lookalike.input;

/** Takes ordinary rows from a format's fast path. It judges them, and the format only cuts them. */
public interface VisitSink {
  /** This and the next are negative if a directory gives the id. Its range is then ignored. */
  int userColumn();

  int siteColumn();

  /** Negative if there is none. */
  int timeColumn();

  /** How many fields an ordinary row has. */
  int width();

  /**
   * Takes a row of printable ASCII whose ids do not begin with a space, or returns false to get it
   * as a {@link RawRow} instead. The array has eight spare bytes after the row.
   */
  boolean offer(byte[] bytes, int user, int userEnd, int site, int siteEnd, int time, int timeEnd);

  /**
   * Takes rows of printable ASCII, and returns the first that it declines, or else {@code end}. A
   * column that is not asked for is ignored.
   */
  int offer(TextColumn users, TextColumn sites, TextColumn times, int first, int end);
}
