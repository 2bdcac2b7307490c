package org.lookalike.input.detect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.input.FileHead;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.log.Dialect;
import org.lookalike.input.log.Layout;
import org.lookalike.input.log.LogOptions;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Sample;
import org.lookalike.input.text.Syntax;
import org.lookalike.input.time.TimeSource;
import org.lookalike.input.web.AccessLogFormat;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;

/** A log file and its dialect. */
public record LogFile(FileStatus status, Dialect dialect, boolean compressed) {
  private static final int DIALECTS_SHOWN = 5;

  /** About what text shrinks to when it is compressed. */
  private static final int COMPRESSION_RATIO = 5;

  /** A file in which no delimiter cuts the rows. */
  private record Uncut(
      FileStatus status, DelimitedFormat lines, boolean compressed, String firstRow) {}

  /**
   * Detects each file's dialect and says what it found. Files with no rows are left out, and the
   * heads of the others are passed on.
   */
  public static List<LogFile> detect(
      Configuration conf,
      Console console,
      List<FileStatus> files,
      LogOptions options,
      Consumer<FileHead> heads)
      throws IOException {
    List<LogFile> logs = new ArrayList<>();
    Map<String, List<FileStatus>> byDialect = new LinkedHashMap<>();
    List<Uncut> uncut = new ArrayList<>();
    Doubts doubts = new Doubts(console);
    Map<Integer, String> doubtfulDates = new TreeMap<>();
    for (FileStatus file : files) {
      FileHead head = FileHead.read(conf, file);
      Sample sample = new Sample(head, options.text().encoding());
      Detection found = Detection.of(file.getPath(), sample, options, doubts);
      if (found == null && !sample.isBlank()) {
        List<Row> rows = sample.rows(sample.lines());
        String first = rows.isEmpty() ? "" : ", such as " + Words.quote(rows.get(0).cell(0));
        uncut.add(
            new Uncut(
                file, DelimitedFormat.of(sample, sample.lines(), null), head.compressed(), first));
        heads.accept(head);
      } else if (found != null && sample.hasMoreThan(text(found.dialect()).dataOffset())) {
        if (found.doubtfulDate() != null) {
          doubtfulDates.put(logs.size(), found.doubtfulDate());
        }
        logs.add(new LogFile(file, found.dialect(), head.compressed()));
        byDialect.computeIfAbsent(found.description(), unused -> new ArrayList<>()).add(file);
        heads.accept(head);
      }
      doubts.add("encoding", sample.encodingWarning());
    }
    DateOrder.settle(conf, logs, doubtfulDates, doubts);
    shareHeader(logs, options);
    for (Uncut file : uncut) {
      logs.add(likeTheOthers(file, logs));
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
      Layout named = headed.dialect.layout();
      if (!named.userName().isEmpty()) {
        logs.replaceAll(log -> log.beside(headed, named, options));
        return;
      }
    }
  }

  private LogFile beside(LogFile headed, Layout named, LogOptions options) {
    Layout own = dialect.layout();
    if (!(dialect.format() instanceof DelimitedFormat) || !own.userName().isEmpty()) {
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
    TimeSource theirs = headed.dialect.time();
    boolean sharesTime =
        dialect.time().column() == Layout.NONE
            && theirs.column() != Layout.NONE
            && own.width() == named.width();
    return with(
        new Dialect(
            dialect.format(), own.withNamesOf(named), sharesTime ? theirs : dialect.time()));
  }

  /** A stray file among logs is read as they are, so that its lines are counted as malformed. */
  private static LogFile likeTheOthers(Uncut file, List<LogFile> others) {
    if (others.isEmpty()) {
      throw new LookalikeException(
          "cannot find a user and a site in the rows of "
              + name(List.of(file.status))
              + file.firstRow
              + ". Say what separates them with --delimiter, or check --encoding.");
    }
    Dialect model = others.get(0).dialect();
    Syntax cut = text(model).syntax();
    Syntax syntax = new Syntax(file.lines.syntax().encoding(), cut.delimiter(), cut.quotes());
    DelimitedFormat text =
        new DelimitedFormat(syntax, file.lines.dataOffset(), 1, List.of(), file.lines.splittable());
    RowFormat format =
        model.format() instanceof AccessLogFormat log
            ? new AccessLogFormat(text, log.pathSegments())
            : text;
    return new LogFile(
        file.status,
        new Dialect(
            format,
            model.layout(),
            model.time().column() == Layout.NONE ? TimeSource.NONE : model.time()),
        file.compressed);
  }

  private static DelimitedFormat text(Dialect dialect) {
    return dialect.format() instanceof AccessLogFormat log
        ? log.lines()
        : (DelimitedFormat) dialect.format();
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

  LogFile with(Dialect other) {
    return new LogFile(status, other, compressed);
  }

  public String name() {
    return Locations.show(status.getPath());
  }

  /** Roughly the size of the text. */
  public long textBytes() {
    return status.getLen() * (compressed ? COMPRESSION_RATIO : 1);
  }

  public FileSlice slice(boolean split) {
    return FileSlice.of(status, split && dialect.format().splittable(), dialect.pack());
  }
}
