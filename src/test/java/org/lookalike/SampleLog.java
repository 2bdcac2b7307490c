package org.lookalike;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A seeded log of users in four interest groups, with repeat visits. */
public record SampleLog(List<String> lines) {
  public static SampleLog of(long seed, int visits) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < visits; i++) {
      int user = (int) (visits / 12.0 * Math.pow(random.nextDouble(), 1.5));
      int site =
          random.nextInt(4) == 0
              ? random.nextInt(40)
              : user % 4 * 10 + random.nextInt(1 + random.nextInt(10));
      lines.add("u" + user + "\ts" + site);
    }
    return new SampleLog(lines);
  }

  public Path writeTo(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, lines);
  }

  public SampleLog slice(int from, int to) {
    return new SampleLog(lines.subList(from, to));
  }

  /** Visits by user and site. */
  public Map<String, Map<String, Double>> visits() {
    Map<String, Map<String, Double>> visits = new TreeMap<>();
    for (String line : lines) {
      String[] fields = line.split("\t");
      visits.computeIfAbsent(fields[0], user -> new TreeMap<>()).merge(fields[1], 1.0, Double::sum);
    }
    return visits;
  }
}
