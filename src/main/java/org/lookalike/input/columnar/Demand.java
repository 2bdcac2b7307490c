package org.lookalike.input.columnar;

/** What the reader of a table needs of its rows. Each test says if a whole group can be skipped. */
public interface Demand {
  /** Every row, with each list joined into one cell. */
  Demand ALL = new Demand() {};

  /** Every row, once for each element of a list in this column. */
  static Demand spreading(int column) {
    return new Demand() {
      @Override
      public int spread() {
        return column;
      }
    };
  }

  /** The column whose list gives a row for each element, or -1. */
  default int spread() {
    return -1;
  }

  /** The bounds are UTF-8, in the order of unsigned bytes. */
  default boolean skipsText(int column, byte[] least, byte[] most, long rows) {
    return false;
  }

  default boolean skipsNumbers(int column, long least, long most, long rows) {
    return false;
  }

  /** The days are in UTC, and no row lacks one. */
  default boolean skipsDays(int column, long first, long last, long rows) {
    return false;
  }
}
