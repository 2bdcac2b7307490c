package org.lookalike.bench.measure;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An engine's answer for one subject: ids and scores, best first. */
record Ranking(List<Row> rows) {
  /** Sums taken in another order can land on the other side of the last printed digit. */
  private static final double TOLERANCE = 1.5e-9;

  private static final Pattern SCORE = Pattern.compile("-?[0-9]+\\.[0-9]+");

  private static final Comparator<Row> BEST_FIRST =
      Comparator.comparingDouble((Row row) -> 0 - row.score())
          .thenComparing(row -> row.id().getBytes(StandardCharsets.UTF_8), Arrays::compareUnsigned);

  record Row(String id, double score) {}

  /** Reads the subject's lines of subject, id and score, which must be in ranking order. */
  static Ranking read(Path tsv, String subject) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (BufferedReader lines = Files.newBufferedReader(tsv)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        add(line, subject, rows);
      }
    }
    return new Ranking(rows);
  }

  private static void add(String line, String subject, List<Row> rows) throws IOException {
    String[] fields = line.split("\t", -1);
    if (fields.length < 3 || !SCORE.matcher(fields[2]).matches()) {
      throw new IOException("This line of its answer is not subject, id and score: " + line);
    }
    if (fields[0].equals(subject)) {
      Row row = new Row(fields[1], Double.parseDouble(fields[2]));
      if (!rows.isEmpty() && BEST_FIRST.compare(rows.get(rows.size() - 1), row) >= 0) {
        throw new IOException("This line of its answer is out of order: " + line);
      }
      rows.add(row);
    }
  }

  /** The first way in which this differs. A tie is no excuse: ids break it in every engine. */
  Optional<String> differenceFrom(Ranking expected) {
    if (rows.size() != expected.rows.size()) {
      return Optional.of(rows.size() + " rows, not " + expected.rows.size());
    }
    Map<String, Double> unmatched = new HashMap<>();
    expected.rows.forEach(row -> unmatched.put(row.id(), row.score()));
    for (Row row : rows) {
      Double score = unmatched.remove(row.id());
      if (score == null) {
        return Optional.of(row.id() + " is an extra id");
      }
      if (Math.abs(score - row.score()) > TOLERANCE) {
        return Optional.of(row.id() + " scores " + row.score() + ", not " + score);
      }
    }
    return Optional.empty();
  }
}
