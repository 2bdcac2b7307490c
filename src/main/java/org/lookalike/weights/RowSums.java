package org.lookalike.weights;

import java.util.Arrays;
import org.lookalike.pack.Exact;
import org.lookalike.pack.Packet;

/** One site's cells, laid out as those of a {@link SumTable} are, while a mapper adds them up. */
final class RowSums {
  private final Terms terms;
  private final int width;
  private final int lastColumn;
  private final long[] cells;
  private final int[] touched;

  /** x and its square, converted once for all of a user's columns. */
  private final long[] own = new long[2 * Exact.WIDTH];

  private int touchedCount;

  RowSums(SumTable.Shape shape) {
    terms = shape.terms();
    width = terms.cellWidth();
    lastColumn = shape.columns() - 1;
    cells = new long[shape.columns() * width];
    touched = new int[shape.columns()];
  }

  /** Adds a user's x with each of the columns that begin at {@code first}, but for one. */
  void add(double x, long[] columns, int first, int skipped) {
    if (terms != Terms.NONE) {
      Exact.set(own, 0, x);
      Exact.set(own, Exact.WIDTH, x * x);
    }
    for (int at = first; columns[at] != SiteSums.NO_COLUMN; at += 2) {
      if (columns[at] != skipped) {
        int sums = count((int) columns[at], 1) + 1;
        double y = Double.longBitsToDouble(columns[at + 1]);
        if (terms != Terms.NONE) {
          Exact.add(cells, sums + Terms.XY * Exact.WIDTH, x * y);
          Exact.add(cells, sums + Terms.XX * Exact.WIDTH, own[2], own[3]);
          Exact.add(cells, sums + Terms.YY * Exact.WIDTH, y * y);
        }
        if (terms == Terms.MOMENTS) {
          Exact.add(cells, sums + Terms.X * Exact.WIDTH, own[0], own[1]);
          Exact.add(cells, sums + Terms.Y * Exact.WIDTH, y);
        }
      }
    }
  }

  void countInLastColumn(long count) {
    if (count > 0) {
      count(lastColumn, count);
    }
  }

  /** Returns where the cell is. */
  private int count(int column, long count) {
    int cell = column * width;
    if (cells[cell] == 0) {
      touched[touchedCount++] = column;
    }
    cells[cell] += count;
    return cell;
  }

  /** Writes the cells and the end of a row, and empties them. */
  void drainTo(Packet out) {
    while (touchedCount > 0) {
      int column = touched[--touchedCount];
      SumTable.putCell(out, column, cells, column * width, width);
      Arrays.fill(cells, column * width, (column + 1) * width, 0);
    }
    out.putNumber(0);
  }
}
