package org.lookalike.bench.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Which documents are relevant to each query. */
record Judgments(Map<String, Set<String>> relevant) {
  /** From lines of a query, optionally a 0, a document and a grade. Any grade above 0 counts. */
  static Judgments parse(List<String> lines) {
    Map<String, Set<String>> relevant = new TreeMap<>();
    for (String line : lines) {
      String[] columns = line.strip().split("\\s+", -1);
      if (columns.length >= 3 && Integer.parseInt(columns[columns.length - 1]) > 0) {
        relevant
            .computeIfAbsent(columns[0], unused -> new HashSet<>())
            .add(columns[columns.length - 2]);
      }
    }
    return new Judgments(relevant);
  }

  /** Of a TREC run in rank order, over every judged query, whether the run has it or not. */
  double meanAveragePrecision(List<String> run) {
    Map<String, Integer> listed = new HashMap<>();
    Map<String, Integer> found = new HashMap<>();
    double sum = 0;
    for (String line : run) {
      String[] columns = line.split(" ", -1);
      int rank = listed.merge(columns[0], 1, Integer::sum);
      Set<String> wanted = relevant.getOrDefault(columns[0], Set.of());
      if (wanted.contains(columns[2])) {
        sum += found.merge(columns[0], 1, Integer::sum) / (double) rank / wanted.size();
      }
    }
    return sum / relevant.size();
  }
}
