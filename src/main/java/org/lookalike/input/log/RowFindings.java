package org.lookalike.input.log;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowReport;
import org.lookalike.io.Packet;

/** Gathers what a reader notices into few {@link RowReport}s: a count and a first example. */
final class RowFindings {
  private static final class Tally {
    final RowReport first;
    long rows;

    Tally(RowReport first) {
      this.first = first;
    }
  }

  private final String file;
  private final Map<RowReport.Kind, Map<String, Tally>> tallies =
      new EnumMap<>(RowReport.Kind.class);

  RowFindings(String file) {
    this.file = file;
  }

  void add(RowReport.Kind kind, String subject, RawRow row, String text) {
    Map<String, Tally> bySubject = tallies.computeIfAbsent(kind, unused -> new HashMap<>());
    Tally tally = bySubject.get(subject);
    if (tally == null) {
      tally = new Tally(new RowReport(kind, subject, 0, file, row.offset, row.line, text));
      bySubject.put(subject, tally);
    }
    tally.rows++;
  }

  boolean isEmpty() {
    return tallies.isEmpty();
  }

  long rows(RowReport.Kind kind) {
    return tallies.getOrDefault(kind, Map.of()).values().stream()
        .mapToLong(tally -> tally.rows)
        .sum();
  }

  /** Writes the reports so far, and begins again. */
  void drainTo(Packet reports) {
    for (Map<String, Tally> bySubject : tallies.values()) {
      bySubject.values().forEach(tally -> tally.first.withRows(tally.rows).write(reports));
    }
    tallies.clear();
  }
}
