package org.lookalike.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A row as text, for detection and for small files.
 *
 * @param cells trimmed; none if a quote is not closed
 * @param end the offset of the next row
 * @param valid false if a cell has bytes that are not of the encoding
 */
public record Row(List<String> cells, long line, int innerBreaks, long end, boolean valid) {
  public static Row of(List<String> cells) {
    return new Row(cells, 0, 0, 0, true);
  }

  /** The cell, or the empty text if the row ends before it. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** How many cells hold something. */
  public int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  public boolean isBlank() {
    return !cells.isEmpty() && filled() == 0;
  }

  public long nextLine() {
    return line + innerBreaks + 1;
  }

  /** The commonest number of cells among rows that have several; of two as common, the smaller. */
  public static int commonestWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int width = 1;
    int most = 0;
    for (Row row : rows) {
      int cells = row.cells.size();
      int count = cells > 1 ? counts.merge(cells, 1, Integer::sum) : 0;
      if (count > most || (count == most && cells > 1 && cells < width)) {
        most = count;
        width = cells;
      }
    }
    return width;
  }

  /** The rows of the commonest width. */
  public static List<Row> regular(List<Row> rows) {
    int width = commonestWidth(rows);
    return rows.stream().filter(row -> row.cells.size() == width).toList();
  }
}
