package org.lookalike.input;

import java.util.List;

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
}
