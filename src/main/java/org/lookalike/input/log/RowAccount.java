package org.lookalike.input.log;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.lookalike.base.Console;
import org.lookalike.base.Words;
import org.lookalike.input.RowCount;
import org.lookalike.input.RowReport;
import org.lookalike.io.Packet;
import org.lookalike.io.TopK;

/** Adds up the readers' {@link RowReport}s, and tells the user what they show. */
public final class RowAccount {
  private final TopK<RowReport> malformed = new TopK<>(RowReport.SHOWN, RowReport.FILE_ORDER);
  private final Map<RowReport.Kind, Map<String, RowReport>> sums =
      new EnumMap<>(RowReport.Kind.class);

  public void add(Packet reports) {
    while (reports.hasMore()) {
      RowReport report = RowReport.read(reports);
      if (report.kind() == RowReport.Kind.MALFORMED) {
        malformed.offer(report);
      } else {
        sums.computeIfAbsent(report.kind(), unused -> new TreeMap<>())
            .merge(report.subject(), report, RowAccount::sum);
      }
    }
  }

  private static RowReport sum(RowReport one, RowReport other) {
    return (RowReport.FILE_ORDER.compare(one, other) <= 0 ? one : other)
        .withRows(one.rows() + other.rows());
  }

  /** One report for each subject. */
  public Collection<RowReport> of(RowReport.Kind kind) {
    return sums.getOrDefault(kind, Map.of()).values();
  }

  public void tell(Console console, ToLongFunction<RowCount> counts) {
    for (RowReport undated : of(RowReport.Kind.UNDATED)) {
      console.note(
          "Undated: "
              + Words.count(undated.rows(), "row")
              + " whose time is missing or cannot be read, such as "
              + Words.quote(undated.text())
              + " ("
              + undated.place()
              + "). See --time-column and --time-format.");
    }
    long bad = counts.applyAsLong(RowCount.MALFORMED);
    if (bad > 0) {
      List<RowReport> examples = malformed.sorted();
      StringBuilder warning = new StringBuilder(Words.count(bad, "malformed row"));
      warning.append(bad > examples.size() ? " left out, the first being:" : " left out:");
      examples.forEach(example -> warning.append("\n  ").append(example.describe()));
      console.warn(warning.toString());
    }
    if (counts.applyAsLong(RowCount.MULTI_LINE) > 0) {
      console.warn(
          Words.count(counts.applyAsLong(RowCount.MULTI_LINE), "row")
              + " had a quoted field that spans lines. If quotes are ordinary text in this log,"
              + " pass --no-quotes.");
    }
  }
}
