package org.lookalike.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Scores;
import org.lookalike.ranking.Reason;
import org.lookalike.ranking.Tsv;

/** An array of objects, one a line. */
final class JsonPrinter<T> extends Printer<T> {
  JsonPrinter(Writer out, ResultTable<T> table) throws IOException {
    super(out, table);
    out.write('[');
  }

  @Override
  String line(T row, @Nullable T before) {
    return (before == null ? "\n" : ",\n") + object(table.columns(), table.cells(row, this));
  }

  @Override
  String quote(String text) {
    return Tsv.jsonString(text);
  }

  @Override
  String reasons(List<Reason> reasons, SiteNames names) {
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (Reason reason : reasons) {
      String name = names.isEmpty() ? "" : ",\"name\":" + quote(names.of(reason.site()));
      array.add(
          "{\"id\":"
              + quote(reason.site())
              + name
              + ",\"contribution\":"
              + Scores.format(reason.contribution())
              + "}");
    }
    return array.toString();
  }

  @Override
  public void finish() throws IOException {
    out.write("\n]\n");
  }

  /** An object from names that need no escaping and values that are JSON already. */
  static String object(List<String> names, List<?> values) {
    StringJoiner object = new StringJoiner(",", "{", "}");
    for (int i = 0; i < names.size(); i++) {
      object.add('"' + names.get(i) + "\":" + values.get(i));
    }
    return object.toString();
  }
}
