package org.lookalike.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.base.Scores;
import org.lookalike.search.query.TopHits;

/** A catalogue with chunked postings, tall trees and a ranking of several pages. */
class LargeIndexTest {
  private static final int DOCUMENTS = TopHits.PAGE + 20_000;
  private static final List<String> QUERY = List.of("w0", "w1", "w7", "w7", "w300");
  private static final double[] WEIGHTS = {0.75, 0.25};

  private record Entry(String id, List<List<String>> fields) {}

  @Test
  void scoresAreThoseOfThePlainFormulaHoweverTheJobIsCut(@TempDir Path directory)
      throws IOException {
    List<Entry> entries = entries();
    StringBuilder table = new StringBuilder("id\ttitle\ttext\n");
    for (Entry entry : entries) {
      table.append(entry.id());
      entry.fields().forEach(words -> table.append('\t').append(String.join(" ", words)));
      table.append('\n');
    }
    Workspace space = new Workspace(directory);
    Path catalog = space.write("catalog.tsv", table.toString());
    List<String> expected = rank(entries);
    assertThat(expected).hasSizeGreaterThan(TopHits.PAGE);

    space.index(catalog, "--language", "none", "-Dmapreduce.job.reduces=1");
    Map<String, ByteBuffer> inOne = space.indexBytes();
    String bm25 = space.search("--query", "w0 w9", "--ranking", "bm25", "--count", "500");
    for (int reducers : new int[] {1, 3}) {
      space.index(
          catalog,
          "--language",
          "none",
          "-Dmapreduce.job.reduces=" + reducers,
          "-Dlookalike.table.bytes=600k",
          "-Dmapreduce.input.fileinputformat.split.maxsize=500000");
      assertThat(space.indexBytes().equals(inOne)).isEqualTo(reducers == 1);
      assertThat(search(space, "all")).isEqualTo(expected);
      assertThat(search(space, "700")).isEqualTo(expected.subList(0, 700));
      assertThat(space.search("--query", "w9 w0", "--ranking", "bm25", "--count", "500"))
          .isEqualTo(bm25);
    }
  }

  private static List<String> search(Workspace space, String count) {
    return space
        .search(
            "--query",
            String.join(" ", QUERY),
            "--weights",
            "0.75,0.25",
            "--format",
            "tsv",
            "--count",
            count)
        .lines()
        .map(line -> line.substring(line.indexOf('\t') + 1, line.lastIndexOf('\t')))
        .toList();
  }

  private static List<Entry> entries() {
    Random random = new Random(1);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < DOCUMENTS; i++) {
      String id = Integer.toString(i * 7919 % DOCUMENTS);
      entries.add(new Entry(id, List.of(words(random, 3), words(random, 12))));
    }
    return entries;
  }

  private static List<String> words(Random random, int most) {
    return Stream.generate(() -> "w" + (int) Math.pow(50_000, Math.pow(random.nextDouble(), 2)) / 2)
        .limit(random.nextInt(most + 1))
        .toList();
  }

  private static List<String> rank(List<Entry> entries) {
    Map<String, Double> scores = new HashMap<>();
    for (String term : QUERY) {
      List<Entry> holding =
          entries.stream()
              .filter(entry -> entry.fields().stream().anyMatch(words -> words.contains(term)))
              .toList();
      double rarity = Math.log(entries.size() / (double) holding.size());
      for (Entry entry : holding) {
        for (int field = 0; field < WEIGHTS.length; field++) {
          int frequency = Collections.frequency(entry.fields().get(field), term);
          double value = frequency == 0 ? 0 : (1 + Math.log(frequency)) * rarity;
          scores.merge(entry.id(), WEIGHTS[field] * value, Double::sum);
        }
      }
    }
    return scores.keySet().stream()
        .sorted(
            Comparator.comparing((String id) -> -Scores.round(scores.get(id)))
                .thenComparing(id -> id))
        .map(id -> id + "\t" + Scores.format(Scores.round(scores.get(id))))
        .toList();
  }
}
