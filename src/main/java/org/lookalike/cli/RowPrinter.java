package org.lookalike.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.predict.Ranked;
import org.lookalike.predict.Reason;
import org.lookalike.predict.Tsv;

/** Prints ranked rows, one at a time, in any format. */
final class RowPrinter {
  /**
   * What the rows are.
   *
   * @param several whether there is more than one subject
   * @param supportNoun what the support counts, if the text format shows it, or else empty
   */
  record Layout(
      boolean subjectsAreSites,
      boolean idsAreSites,
      boolean several,
      boolean explain,
      String supportNoun) {}

  private final Writer out;
  private final OutputFormat format;
  private final Layout layout;
  private final Map<String, String> names;
  private final List<String> columns =
      new ArrayList<>(List.of("subject", "id", "score", "support"));
  private @Nullable String subject;

  /** Without {@code names} of sites there are no columns for them. */
  RowPrinter(Writer out, OutputFormat format, Layout layout, @Nullable Map<String, String> names)
      throws IOException {
    this.out = out;
    this.format = format;
    this.layout = layout;
    this.names = names == null ? Map.of() : names;
    if (names != null && layout.subjectsAreSites()) {
      columns.add("subject_name");
    }
    if (names != null && layout.idsAreSites()) {
      columns.add("name");
    }
    if (layout.explain()) {
      columns.add("explanation");
    }
    if (format == OutputFormat.CSV) {
      out.write(String.join(",", columns) + "\n");
    } else if (format == OutputFormat.JSON) {
      out.write('[');
    }
  }

  void print(Ranked row) throws IOException {
    out.write(
        switch (format) {
          case TEXT -> text(row);
          case TSV -> row.line(layout.explain()) + '\n';
          case CSV -> String.join(",", cells(row, OutputFormat::csvText)) + '\n';
          case JSON ->
              (subject == null ? "\n" : ",\n")
                  + OutputFormat.jsonObject(columns, cells(row, Tsv::jsonString));
        });
    subject = row.subject();
  }

  void finish() throws IOException {
    if (format == OutputFormat.JSON) {
      out.write("\n]\n");
    }
  }

  private String text(Ranked row) {
    StringBuilder text = new StringBuilder();
    if (layout.several() && !row.subject().equals(subject)) {
      String heading = layout.subjectsAreSites() ? named(row.subject()) : row.subject();
      text.append(subject == null ? "# " : "\n# ").append(Words.printable(heading)).append('\n');
    }
    text.append(Words.printable(row.id())).append(" : ").append(Scores.brief(row.score()));
    if (!layout.supportNoun().isEmpty()) {
      text.append("  (").append(Words.count(row.support(), layout.supportNoun())).append(')');
    }
    if (layout.idsAreSites() && !name(row.id()).isEmpty()) {
      text.append("  ").append(Words.printable(name(row.id())));
    }
    for (Reason reason : row.reasons()) {
      text.append("\n    ")
          .append(signed(reason))
          .append("  ")
          .append(Words.printable(named(reason.site())));
    }
    return text.append('\n').toString();
  }

  private List<String> cells(Ranked row, UnaryOperator<String> asText) {
    List<String> cells = new ArrayList<>();
    for (String column : columns) {
      cells.add(
          switch (column) {
            case "subject" -> asText.apply(row.subject());
            case "id" -> asText.apply(row.id());
            case "score" -> Scores.format(row.score());
            case "support" -> Long.toString(row.support());
            case "subject_name" -> asText.apply(name(row.subject()));
            case "name" -> asText.apply(name(row.id()));
            default ->
                format == OutputFormat.JSON ? jsonReasons(row) : asText.apply(plainReasons(row));
          });
    }
    return cells;
  }

  private String jsonReasons(Ranked row) {
    StringJoiner reasons = new StringJoiner(",", "[", "]");
    for (Reason reason : row.reasons()) {
      String name = names.isEmpty() ? "" : ",\"name\":" + Tsv.jsonString(name(reason.site()));
      reasons.add(
          "{\"id\":"
              + Tsv.jsonString(reason.site())
              + name
              + ",\"contribution\":"
              + Scores.format(reason.contribution())
              + "}");
    }
    return reasons.toString();
  }

  private String plainReasons(Ranked row) {
    StringJoiner reasons = new StringJoiner("; ");
    row.reasons().forEach(reason -> reasons.add(named(reason.site()) + " " + signed(reason)));
    return reasons.toString();
  }

  private static String signed(Reason reason) {
    return (reason.contribution() < 0 ? "" : "+") + Scores.brief(reason.contribution());
  }

  private String name(String site) {
    return names.getOrDefault(site, "");
  }

  private String named(String site) {
    return name(site).isEmpty() ? site : site + " (" + name(site) + ")";
  }
}
