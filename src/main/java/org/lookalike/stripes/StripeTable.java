package org.lookalike.stripes;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;

/**
 * A sparse table with a row for each site. A <i>cell</i> holds a count and a fixed number of {@link
 * FixedPoint} sums. A reducer or a combiner fills it from the {@link Stripes} that mappers send.
 */
public final class StripeTable {
  private static final int CHUNK_BITS = 4;
  private static final int CHUNK = 1 << CHUNK_BITS;

  /** No cell. Cells and chunks are numbered from 1, so that fresh arrays say this. */
  public static final int NONE = 0;

  private final IdTable sites = new IdTable();

  private final int width;
  private final int chunksPerRow;
  private int[] chunkOf = {};
  private int[] cellOf = new int[CHUNK];
  private long[] values = {};
  private int chunks;
  private int cells;

  public StripeTable(StripeShape shape) {
    width = shape.terms().cellWidth();
    chunksPerRow = (shape.columns() + CHUNK - 1) / CHUNK;
  }

  /** The sites, numbered as the rows are. */
  public IdList sites() {
    return sites;
  }

  private int row(byte[] site, int start, int length) {
    int row = sites.add(site, start, length);
    if (chunkOf.length < (row + 1) * chunksPerRow) {
      chunkOf = IntArrays.grow(chunkOf, (row + 1) * chunksPerRow);
    }
    return row;
  }

  /** Adds the rows that {@link #putRow} wrote. */
  void addRows(Packet rows) {
    while (rows.hasMore()) {
      int length = rows.getInt();
      int row = row(rows.bytes(), rows.skip(length), length);
      for (int column = rows.getInt() - 1; column >= 0; column = rows.getInt() - 1) {
        int at = cell(row, column) * width;
        values[at] += rows.getNumber();
        for (int sum = at + 1; sum < at + width; sum += FixedPoint.WIDTH) {
          FixedPoint.addNext(values, sum, rows);
        }
      }
    }
  }

  /** Writes the site, each cell behind its column plus one, and a zero. */
  void putRow(int row, Packet out) {
    sites.put(row, out);
    for (int column = nextColumn(row, 0); column >= 0; column = nextColumn(row, column + 1)) {
      putCell(out, column, values, find(row, column) * width, width);
    }
    out.putNumber(0);
  }

  static void putCell(Packet out, int column, long[] cells, int at, int width) {
    out.putNumber(column + 1L).putNumber(cells[at]);
    for (int sum = at + 1; sum < at + width; sum += FixedPoint.WIDTH) {
      FixedPoint.put(out, cells[sum], cells[sum + 1]);
    }
  }

  /** The row's first column from {@code from} on that has a cell, or -1. */
  public int nextColumn(int row, int from) {
    for (int column = from; column < chunksPerRow * CHUNK; column++) {
      int chunk = chunkOf[row * chunksPerRow + (column >>> CHUNK_BITS)];
      if (chunk == NONE) {
        column |= CHUNK - 1;
      } else if (cellOf[chunk * CHUNK + column % CHUNK] != NONE) {
        return column;
      }
    }
    return -1;
  }

  /** The cell, or {@link #NONE}. */
  public int find(int row, int column) {
    return cellOf[chunkOf[row * chunksPerRow + (column >>> CHUNK_BITS)] * CHUNK + column % CHUNK];
  }

  public long count(int cell) {
    return cell == NONE ? 0 : values[cell * width];
  }

  public double sum(int cell, int index) {
    return FixedPoint.toDouble(values, cell * width + 1 + index * FixedPoint.WIDTH);
  }

  void clear() {
    Arrays.fill(chunkOf, 0, sites.size() * chunksPerRow, NONE);
    Arrays.fill(cellOf, 0, (chunks + 1) * CHUNK, NONE);
    sites.clear();
    chunks = 0;
    cells = 0;
  }

  private int cell(int row, int column) {
    int cell = find(row, column);
    return cell != NONE ? cell : newCell(row, column);
  }

  private int newCell(int row, int column) {
    int slot = row * chunksPerRow + (column >>> CHUNK_BITS);
    if (chunkOf[slot] == NONE) {
      chunkOf[slot] = ++chunks;
      cellOf = IntArrays.grow(cellOf, (chunks + 1) * CHUNK);
    }
    int cell = ++cells;
    if (values.length < Math.multiplyExact(cell + 1, width)) {
      values = LongArrays.grow(values, (cell + 1) * width);
    }
    Arrays.fill(values, cell * width, (cell + 1) * width, 0);
    cellOf[chunkOf[slot] * CHUNK + column % CHUNK] = cell;
    return cell;
  }
}
