package org.lookalike.output;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** CSV with a header, safe to open in a spreadsheet. */
final class CsvPrinter<T> extends Printer<T> {
  CsvPrinter(Writer out, ResultTable<T> table) throws IOException {
    super(out, table);
    out.write(String.join(",", table.columns()) + '\n');
  }

  @Override
  String line(T row, @Nullable T before) {
    return String.join(",", table.cells(row, this)) + '\n';
  }

  @Override
  String quote(String text) {
    // An apostrophe keeps a spreadsheet from running the text as a formula.
    String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    // A spreadsheet set for semicolons would cut there, and what follows could be a formula.
    boolean plain = true;
    for (int i = 0; plain && i < safe.length(); i++) {
      char c = safe.charAt(i);
      plain = c != ',' && c != ';' && c != '\t' && c != '"' && c != '\r' && c != '\n';
    }
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
