package org.lookalike.bench.logs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Objects;

/** Makes logs, and keeps the generated ones in a directory between runs. */
public record LogStore(Path directory, long seed) {
  /** A site of every generated log that about one user in twenty has visited. */
  public static final String TARGET_SITE = "25";

  private static final long FIRST_VISIT_SECOND = 1_700_000_000L;

  /** A log with times, as two files. */
  public record Dated(Log earlier, Log lastDay) {
    /** Both files, described as one log. */
    public Log whole() {
      return new Log(
          Objects.requireNonNull(earlier.file().getParent()),
          earlier.description(),
          earlier.visits() + lastDay.visits(),
          earlier.bytes() + lastDay.bytes());
    }
  }

  public Log generated(long visits) throws IOException {
    Path file = directory.resolve(name(visits) + ".tsv");
    if (!Files.exists(file)) {
      Path partial = begin(file);
      try {
        try (Writer out = Files.newBufferedWriter(partial)) {
          SyntheticLog.write(visits, seed, out);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    }
    return new Log(file, "generated, seed " + seed, visits, Files.size(file));
  }

  /** The visits of {@link #generated}, each with its time. */
  public Dated dated(long visits, int days) throws IOException {
    Path both = directory.resolve(name(visits) + "-days-" + days);
    Path earlier = both.resolve("earlier.tsv");
    Path lastDay = both.resolve("last-day.tsv");
    if (!Files.exists(earlier) || !Files.exists(lastDay)) {
      Path partial = begin(both);
      Path partialDay = partial.resolveSibling("day-" + partial.getFileName());
      try {
        try (Writer out = Files.newBufferedWriter(partial);
            Writer day = Files.newBufferedWriter(partialDay)) {
          SyntheticLog.writeDated(visits, seed, days, out, day);
        }
        Files.createDirectories(both);
        Files.move(partial, earlier, StandardCopyOption.ATOMIC_MOVE);
        Files.move(partialDay, lastDay, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
        Files.deleteIfExists(partialDay);
      }
    }
    String description = "generated, seed " + seed + ", " + days + " days";
    long before = SyntheticLog.visitsBeforeLast(visits, days);
    return new Dated(
        new Log(earlier, description, before, Files.size(earlier)),
        new Log(lastDay, description, visits - before, Files.size(lastDay)));
  }

  /** A change to the generator needs a new "v", or an old log would be reused. */
  private String name(long visits) {
    return "visits-v1-" + visits + "-seed-" + seed;
  }

  private Path begin(Path log) throws IOException {
    System.err.println("Generating " + log);
    return Files.createTempFile(Files.createDirectories(directory), "generating-", ".partial");
  }

  /** The same visits as an export would give them: a header, quotes, CRLF and more columns. */
  public static Log copyAsCsv(Log plain, Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(plain.file());
        Writer out = Files.newBufferedWriter(file)) {
      out.write("\"time\",\"user\",\"site\",\"device\"\r\n");
      long row = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Instant time = Instant.ofEpochSecond(FIRST_VISIT_SECOND + row / 100);
        String ids = line.replace("\"", "\"\"").replace("\t", "\",\"");
        String device = row++ % 3 == 0 ? "phone, Android" : "desktop";
        out.write("\"" + time + "\",\"" + ids + "\",\"" + device + "\"\r\n");
      }
    }
    return new Log(file, plain.description() + ", as CSV", plain.visits(), Files.size(file));
  }
}
