package org.lookalike.input.detect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.base.Console;
import org.lookalike.base.Words;
import org.lookalike.input.log.Dialect;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;

/**
 * A log file and its dialect.
 *
 * @param description the dialect in words, or nothing for a stray file that is read like the others
 */
public record LogFile(FileStatus status, Dialect dialect, boolean compressed, String description) {
  public static final int DIALECTS_SHOWN = 5;

  /** About what text shrinks to when it is compressed. */
  private static final int COMPRESSION_RATIO = 5;

  /** The files of each description. */
  public static Collection<List<LogFile>> byDialect(List<LogFile> logs) {
    Map<String, List<LogFile>> groups = new LinkedHashMap<>();
    logs.forEach(
        log -> groups.computeIfAbsent(log.description, unused -> new ArrayList<>()).add(log));
    groups.remove("");
    return groups.values();
  }

  /** Says what was detected. */
  public static void describe(Console console, List<LogFile> logs) {
    Collection<List<LogFile>> groups = byDialect(logs);
    groups.stream()
        .limit(DIALECTS_SHOWN)
        .forEach(
            group ->
                console.note(
                    "Input "
                        + name(group.get(0).status, group.size())
                        + ": "
                        + group.get(0).description));
    if (groups.size() > DIALECTS_SHOWN) {
      console.note("Input: " + Words.count(groups.size() - DIALECTS_SHOWN, "more dialect"));
    }
  }

  /** "a.csv (and 2 more files)". */
  public static String name(FileStatus first, int files) {
    return Locations.show(first.getPath())
        + (files > 1 ? " (and " + Words.count(files - 1L, "more file") + ")" : "");
  }

  public String name() {
    return name(status, 1);
  }

  LogFile with(Dialect other) {
    return new LogFile(status, other, compressed, description);
  }

  /** Roughly the size of the text. */
  public long textBytes() {
    return status.getLen() * (compressed ? COMPRESSION_RATIO : 1);
  }

  public FileSlice slice(boolean split) {
    return FileSlice.of(status, split && dialect.format().splittable(), dialect.pack());
  }
}
