package org.lookalike.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.evaluate.Curve;
import org.lookalike.evaluate.Evaluation;
import org.lookalike.predict.Tsv;

/** The hold-out test's figures: a row for each target and model, then each model's means. */
final class EvaluationTable {
  private static final List<String> COLUMNS =
      List.of(
          "target",
          "model",
          "candidates",
          "hidden",
          "top1",
          "top5",
          "top10",
          "lift1",
          "lift5",
          "lift10",
          "auc");

  /** The target is empty in a row of means. */
  private record Line(String target, String model, Curve curve) {}

  private final List<Line> lines = new ArrayList<>();
  private final Map<String, String> siteNames;
  private final int measured;

  EvaluationTable(Evaluation evaluation, Map<String, String> siteNames) {
    this.siteNames = siteNames;
    measured = evaluation.subjects().size() - evaluation.unmeasured().size();
    for (int subject = 0; subject < evaluation.subjects().size(); subject++) {
      String target = evaluation.subjects().names().text(subject);
      evaluation.of(subject).forEach((model, curve) -> lines.add(new Line(target, model, curve)));
    }
    lines.removeIf(line -> !line.curve().isMeasurable());
    evaluation.means().forEach((model, curve) -> lines.add(new Line("", model, curve)));
  }

  void print(Writer out, OutputFormat format) throws IOException {
    if (format == OutputFormat.TEXT) {
      printText(out);
      return;
    }
    List<String> columns = new ArrayList<>(COLUMNS);
    boolean named = !siteNames.isEmpty() && format != OutputFormat.TSV;
    if (named) {
      columns.add("target_name");
    }
    StringJoiner text =
        switch (format) {
          case JSON -> new StringJoiner(",\n", "[\n", "\n]\n");
          case CSV -> new StringJoiner("\n", String.join(",", columns) + "\n", "\n");
          default -> new StringJoiner("\n", "", "\n");
        };
    for (Line line : lines) {
      text.add(
          switch (format) {
            case JSON -> OutputFormat.jsonObject(columns, cells(line, named, Tsv::jsonString));
            case CSV -> String.join(",", cells(line, named, OutputFormat::csvText));
            default -> String.join("\t", cells(line, named, Tsv::field));
          });
    }
    out.write(text.toString());
  }

  private List<String> cells(Line line, boolean named, UnaryOperator<String> asText) {
    Curve curve = line.curve();
    List<String> cells =
        new ArrayList<>(List.of(asText.apply(line.target()), asText.apply(line.model())));
    cells.add(Long.toString(curve.candidates()));
    cells.add(Long.toString(curve.hidden()));
    Evaluation.TOPS.forEach(top -> cells.add(Scores.format(Scores.round(curve.found(top)))));
    Evaluation.TOPS.forEach(top -> cells.add(Scores.format(Scores.round(curve.lift(top)))));
    cells.add(Scores.format(Scores.round(curve.auc())));
    if (named) {
      cells.add(asText.apply(siteNames.getOrDefault(line.target(), "")));
    }
    return cells;
  }

  private void printText(Writer out) throws IOException {
    int width = lines.stream().mapToInt(line -> line.model().length()).max().orElse(0);
    String target = null;
    for (Line line : lines) {
      if (line.target().isEmpty() && measured == 1) {
        return;
      }
      if (!line.target().equals(target)) {
        out.write((target == null ? "# " : "\n# ") + heading(line) + "\n");
        out.write(
            pad("model", width) + "  top-1%  top-5% top-10% lift-1% lift-5% lift-10%    AUC\n");
        target = line.target();
      }
      Curve curve = line.curve();
      out.write(pad(line.model(), width));
      out.write(
          String.format(
              Locale.ROOT,
              " %7.3f %7.3f %7.3f %7.1f %7.1f %8.1f %6.3f\n",
              curve.found(1),
              curve.found(5),
              curve.found(10),
              curve.lift(1),
              curve.lift(5),
              curve.lift(10),
              curve.auc()));
    }
  }

  private String heading(Line line) {
    if (line.target().isEmpty()) {
      return "Mean over " + Words.count(measured, "target");
    }
    String name = siteNames.getOrDefault(line.target(), "");
    return Words.printable(line.target() + (name.isEmpty() ? "" : " (" + name + ")"))
        + ": "
        + Words.number(line.curve().hidden())
        + " hidden among "
        + Words.count(line.curve().candidates(), "candidate");
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
