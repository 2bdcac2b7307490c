package org.lookalike.output;

import java.io.IOException;
import java.io.Writer;

/** The values of --format. */
public enum ResultFormat {
  TEXT,
  TSV,
  CSV,
  JSON;

  /** Begins a table. */
  public <T> Printer<T> printer(Writer out, ResultTable<T> table) throws IOException {
    return switch (this) {
      case TEXT -> new TextPrinter<>(out, table);
      case TSV -> new TsvPrinter<>(out, table);
      case CSV -> new CsvPrinter<>(out, table);
      case JSON -> new JsonPrinter<>(out, table);
    };
  }
}
