package org.lookalike.cli;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lookalike.chain.Output;
import org.lookalike.input.SideFiles;
import org.lookalike.predict.Ranking;

/** The flags that say how a result is shown. */
final class ResultFlags {
  static final Flag USERS_COUNT =
      Flag.of("users-count", "N|all", "how many users to list for each target (default 10)");
  static final Flag COUNT = Flag.of("count", "N|all", "how many sites to list (default 10)");
  static final Flag EXPLAIN =
      Flag.toggle("explain", "show the sites that contributed most to each score");
  static final Flag CATALOG = Flag.of("catalog", "FILE", "site ids and names, as CSV or TSV");
  static final Flag REPORT =
      Flag.of("report", "FILE.html", "write a page with gain curves, scores and top sites");

  static final long DEFAULT_ROWS = 10;

  private final Invocation invocation;
  private final OutputFormat format;
  private final @Nullable Map<String, String> siteNames;

  /** Reads the catalogue now, so that a bad one fails before any job. */
  ResultFlags(Invocation invocation, SideFiles files) throws IOException {
    this.invocation = invocation;
    format = OutputFormat.of(invocation.arguments());
    siteNames =
        invocation.arguments().has(CATALOG) ? files.catalog(invocation.path(CATALOG)) : null;
  }

  OutputFormat format() {
    return format;
  }

  Map<String, String> siteNames() {
    return siteNames == null ? Map.of() : siteNames;
  }

  RowPrinter printer(RowPrinter.Layout layout) throws IOException {
    return new RowPrinter(invocation.out(), format, layout, siteNames);
  }

  /** A ranking that went to a directory is printed as well only if --format asks for it. */
  void show(Ranking ranking, RowPrinter.Layout layout, @Nullable Output output) throws IOException {
    if (output != null) {
      invocation.noteWritten("the result", output);
    }
    if (output == null || invocation.arguments().has(OutputFormat.FLAG)) {
      RowPrinter printer = printer(layout);
      ranking.forEach(invocation.conf(), printer::print);
      printer.finish();
      invocation.out().flush();
    }
  }
}
