package org.lookalike.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/**
 * A row as text, for detection and for small files.
 *
 * @param cells trimmed; none if a quote is not closed
 * @param end the offset of the next row
 * @param valid false if a cell has bytes that are not of the encoding
 */
public record Row(List<String> cells, long line, int innerBreaks, long end, boolean valid) {
  static Row of(RowScanner scanner, Syntax syntax, long line) {
    List<String> cells = new ArrayList<>(scanner.fields());
    boolean valid = true;
    Charset charset = syntax.scanned();
    for (int i = 0; i < scanner.fields(); i++) {
      int start = scanner.start(i);
      String cell = Fields.decode(scanner.bytes(), start, scanner.end(i), charset);
      valid &= cell != null;
      cells.add(
          cell != null
              ? cell
              : new String(scanner.bytes(), start, scanner.end(i) - start, charset));
    }
    return new Row(cells, line, scanner.innerBreaks(), scanner.nextOffset(), valid);
  }

  /** The cell, or the empty text if the row ends before it. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** How many cells hold something. */
  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  boolean isBlank() {
    return !cells.isEmpty() && filled() == 0;
  }

  long nextLine() {
    return line + innerBreaks + 1;
  }
}
