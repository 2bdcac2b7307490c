package org.lookalike.output;

import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.ranking.Reason;
import org.lookalike.ranking.Tsv;

/** Tab-separated, without a header or names, as the files under --output are. */
final class TsvPrinter<T> extends Printer<T> {
  TsvPrinter(Writer out, ResultTable<T> table) {
    super(out, table);
  }

  @Override
  String line(T row, @Nullable T before) {
    return String.join("\t", table.cells(row, this)) + '\n';
  }

  @Override
  String quote(String text) {
    return Tsv.field(text);
  }

  @Override
  boolean hasNames() {
    return false;
  }

  @Override
  String reasons(List<Reason> reasons, SiteNames names) {
    return Tsv.reasons(reasons);
  }
}
