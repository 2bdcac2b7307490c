package org.lookalike.input;

/** One field of many rows, as ranges of an array that has a spare word after them. */
public final class TextColumn {
  private final byte[] bytes;
  private final int[] bounds;
  private final int step;

  private TextColumn(byte[] bytes, int[] bounds, int step) {
    this.bytes = bytes;
    this.bounds = bounds;
    this.step = step;
  }

  /** The bounds are a start and an end for each row. Neither array is copied. */
  public static TextColumn of(byte[] bytes, int[] bounds) {
    return new TextColumn(bytes, bounds, 2);
  }

  /** The same range in every row. */
  public static TextColumn constant(byte[] bytes, int start, int end) {
    return new TextColumn(bytes, new int[] {start, end}, 0);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int row) {
    return bounds[step * row];
  }

  public int end(int row) {
    return bounds[step * row + 1];
  }
}
