package org.lookalike.bench.logs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A file of visits, one a line. The description names it in the results without its path. */
public record Log(Path file, String description, long visits, long bytes) {
  private static final int SAMPLE_LINES = 1_000_000;

  /** Checks a user's log, since the peers read only the plain form and check nothing. */
  public static Log ofPlainFile(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " is not a file. Give one file of user<TAB>site lines.");
    }
    long lines = 0;
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines++;
        if (!isPlain(line)) {
          throw notPlain(file, "line " + lines + " is not user<TAB>site");
        }
      }
    } catch (CharacterCodingException e) {
      throw notPlain(file, "it is not UTF-8 text");
    }
    if (lines == 0) {
      throw notPlain(file, "it is empty");
    }
    return new Log(file.toAbsolutePath(), file.getFileName().toString(), lines, Files.size(file));
  }

  private static boolean isPlain(String line) {
    int tab = line.indexOf('\t');
    return tab >= 0
        && tab == line.lastIndexOf('\t')
        && !line.startsWith("\uFEFF")
        && isId(line.substring(0, tab))
        && isId(line.substring(tab + 1));
  }

  private static boolean isId(String text) {
    return !text.isEmpty() && text.equals(text.strip()) && !text.startsWith("\"");
  }

  private static IOException notPlain(Path file, String reason) {
    return new IOException(
        "Cannot use "
            + file
            + ": "
            + reason
            + ". The peers read only uncompressed UTF-8 lines of user<TAB>site, with no byte-order"
            + " mark, quotes or padding.");
  }

  /** Reads the file once, so that the first engine does not pay for filling the page cache. */
  public void warm() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** The user with most visits at the start of the log, who is the dearest to recommend for. */
  public String busiestUser() throws IOException {
    return Collections.max(sampleVisitsBy(0).entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The site and those nearest to it in visits at the start of the log, up to the count. */
  public List<String> sitesAsPopularAs(String site, int count) throws IOException {
    Map<String, Integer> visitsBySite = sampleVisitsBy(1);
    int own = visitsBySite.getOrDefault(site, 0);
    visitsBySite.remove(site);
    List<String> sites = new ArrayList<>(List.of(site));
    visitsBySite.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, Integer>>comparingInt(e -> Math.abs(e.getValue() - own))
                .thenComparing(Map.Entry::getKey))
        .limit(count - 1L)
        .forEach(entry -> sites.add(entry.getKey()));
    return sites;
  }

  private Map<String, Integer> sampleVisitsBy(int column) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      reader
          .lines()
          .limit(SAMPLE_LINES)
          .forEach(line -> counts.merge(line.split("\t", 3)[column], 1, Integer::sum));
    }
    return counts;
  }
}
