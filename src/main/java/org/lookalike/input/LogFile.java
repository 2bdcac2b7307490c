package org.lookalike.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;

/** A log file and its dialect. */
public record LogFile(FileStatus status, Dialect dialect, boolean splittable, boolean compressed) {
  private static final int DIALECTS_SHOWN = 5;

  /** About what text shrinks to when it is compressed. */
  private static final int COMPRESSION_RATIO = 5;

  /** Detects each file's dialect and says what it found. Files with no rows are left out. */
  public static List<LogFile> detect(
      Configuration conf, Console console, List<FileStatus> files, LogOptions options)
      throws IOException {
    List<LogFile> logs = new ArrayList<>();
    Map<String, List<FileStatus>> byDialect = new LinkedHashMap<>();
    List<FileStatus> uncut = new ArrayList<>();
    boolean warned = false;
    for (FileStatus file : files) {
      Sample sample = Sample.of(conf, file.getPath(), options.text().encoding());
      Detection found = Detection.of(sample, options);
      if (found == null) {
        if (!sample.isBlank()) {
          uncut.add(file);
        }
      } else if (sample.hasMoreThan(found.dialect().dataOffset())) {
        logs.add(new LogFile(file, found.dialect(), found.splittable(), sample.isCompressed()));
        byDialect.computeIfAbsent(found.description(), unused -> new ArrayList<>()).add(file);
      }
      String warning = sample.encodingWarning();
      if (warning != null && !warned) {
        console.warn(warning);
        warned = true;
      }
    }
    shareHeader(logs, options);
    for (FileStatus file : uncut) {
      logs.add(likeTheOthers(conf, file, logs, options));
    }
    if (logs.isEmpty()) {
      throw new LookalikeException(
          "the input is empty: " + name(files) + " has no rows, apart from any header.");
    }
    describe(console, byDialect);
    return logs;
  }

  /**
   * Lets files without a header learn from one that has it. A file too short to show its header
   * still drops that row; one whose columns were only assumed must not contradict it.
   */
  private static void shareHeader(List<LogFile> logs, LogOptions options) {
    for (LogFile headed : logs) {
      if (headed.dialect.layout() instanceof Dialect.Delimited named
          && !named.userName().isEmpty()) {
        logs.replaceAll(log -> log.beside(headed, named, options));
        return;
      }
    }
  }

  private LogFile beside(LogFile headed, Dialect.Delimited named, LogOptions options) {
    if (!(dialect.layout() instanceof Dialect.Delimited own) || !own.userName().isEmpty()) {
      return this;
    }
    if (own.user() != named.user() || own.site() != named.site()) {
      if (options.userColumn() == null
          && options.siteColumn() == null
          && own.width() == named.width()) {
        throw new LookalikeException(
            name(List.of(status))
                + " has no header, and that of "
                + name(List.of(headed.status))
                + " puts the user in column "
                + (named.user() + 1)
                + ". Give --user-column and --site-column as numbers, or add the header.");
      }
      return this;
    }
    Dialect.Delimited layout =
        new Dialect.Delimited(
            own.user(),
            own.site(),
            own.amount(),
            own.width(),
            own.explicitRatings(),
            own.mark(),
            named.userName(),
            named.siteName());
    return new LogFile(
        status,
        new Dialect(dialect.syntax(), dialect.dataOffset(), dialect.dataLine(), layout),
        splittable,
        compressed);
  }

  /** A stray file among logs is read as they are, so that its lines are counted as malformed. */
  private static LogFile likeTheOthers(
      Configuration conf, FileStatus file, List<LogFile> others, LogOptions options)
      throws IOException {
    Sample sample = Sample.of(conf, file.getPath(), options.text().encoding());
    if (others.isEmpty()) {
      List<Row> rows = sample.rows(new Syntax(sample.encoding(), "", false));
      throw new LookalikeException(
          "cannot find a user and a site in the rows of "
              + sample.name()
              + (rows.isEmpty() ? "" : ", such as " + Words.quote(rows.get(0).cell(0)))
              + ". Say what separates them with --delimiter, or check --encoding.");
    }
    Dialect model = others.get(0).dialect();
    Syntax syntax =
        new Syntax(sample.encoding(), model.syntax().delimiter(), model.syntax().quotes());
    Dialect dialect = new Dialect(syntax, sample.textOffset(), 1, model.layout());
    return new LogFile(file, dialect, sample.isSeekable(), sample.isCompressed());
  }

  private static void describe(Console console, Map<String, List<FileStatus>> byDialect) {
    int shown = 0;
    for (Map.Entry<String, List<FileStatus>> dialect : byDialect.entrySet()) {
      if (shown++ == DIALECTS_SHOWN) {
        console.note("Input: " + Words.count(byDialect.size() - DIALECTS_SHOWN, "more dialect"));
        return;
      }
      console.note("Input " + name(dialect.getValue()) + ": " + dialect.getKey());
    }
  }

  private static String name(List<FileStatus> files) {
    return Locations.show(files.get(0).getPath())
        + (files.size() > 1 ? " (and " + Words.count(files.size() - 1L, "more file") + ")" : "");
  }

  /** Roughly the size of the text. */
  public long textBytes() {
    return status.getLen() * (compressed ? COMPRESSION_RATIO : 1);
  }

  public FileSlice piece(boolean split) {
    return FileSlice.of(status, splittable && split, dialect.pack());
  }
}
