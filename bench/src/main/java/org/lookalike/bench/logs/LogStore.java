package org.lookalike.bench.logs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;

/** Makes logs, and keeps the generated ones in a directory between runs. */
public record LogStore(Path directory, long seed) {
  /** A site of every generated log that about one user in twenty has visited. */
  public static final String TARGET_SITE = "25";

  private static final long FIRST_VISIT_SECOND = 1_700_000_000L;

  public Log generated(long visits) throws IOException {
    // A change to the generator needs a new "v", or an old log would be reused.
    Path file = directory.resolve("visits-v1-" + visits + "-seed-" + seed + ".tsv");
    if (!Files.exists(file)) {
      System.err.println("Generating " + file);
      Files.createDirectories(directory);
      Path partial = Files.createTempFile(directory, "generating-", ".partial");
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
