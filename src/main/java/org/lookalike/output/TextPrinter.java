package org.lookalike.output;

import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;

/** For people to read. */
final class TextPrinter<T> extends Printer<T> {
  TextPrinter(Writer out, ResultTable<T> table) {
    super(out, table);
  }

  @Override
  String line(T row, @Nullable T before) {
    return table.text(row, before);
  }

  @Override
  String quote(String text) {
    return Words.printable(text);
  }
}
