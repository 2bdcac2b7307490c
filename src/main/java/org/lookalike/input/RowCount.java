package org.lookalike.input;

import java.util.List;

/** Hadoop counters for what became of the rows. Rows read = rows used + those left out. */
public enum RowCount {
  READ("read"),
  USED("used"),
  EMPTY("empty"),
  NO_USER("without a user"),
  NO_SITE("without a site"),
  NOT_POSITIVE("with a count of zero or less"),
  NO_RATING("without a rating"),
  REPEATED_HEADER("repeating the header"),
  MALFORMED("malformed"),
  /** This and what follows are not reasons to leave a row out. */
  MULTI_LINE("with a quoted field that spans lines"),
  UNDATED("whose time is missing or cannot be read");

  public static final List<RowCount> LEFT_OUT =
      List.of(EMPTY, NO_USER, NO_SITE, NOT_POSITIVE, NO_RATING, REPEATED_HEADER, MALFORMED);

  private final String words;

  RowCount(String words) {
    this.words = words;
  }

  /** Completes "12 rows ...". */
  public String words() {
    return words;
  }
}
