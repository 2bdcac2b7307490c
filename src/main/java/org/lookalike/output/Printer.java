package org.lookalike.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.lookalike.ranking.Reason;

/** Prints the rows of a table, one at a time, in one format. */
public abstract class Printer<T> {
  final Writer out;
  final ResultTable<T> table;
  private @Nullable T previous;

  Printer(Writer out, ResultTable<T> table) {
    this.out = out;
    this.table = table;
  }

  public final void print(T row) throws IOException {
    out.write(line(row, previous));
    previous = row;
  }

  public void finish() throws IOException {}

  abstract String line(T row, @Nullable T before);

  /** Users' text as a cell. */
  abstract String quote(String text);

  /** Whether names from a catalogue are among the cells. */
  boolean hasNames() {
    return true;
  }

  /** An explanation as a cell. */
  String reasons(List<Reason> reasons, SiteNames names) {
    StringJoiner text = new StringJoiner("; ");
    reasons.forEach(reason -> text.add(names.withName(reason.site()) + " " + reason.signed()));
    return quote(text.toString());
  }
}
