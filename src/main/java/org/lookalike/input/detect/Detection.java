package org.lookalike.input.detect;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.input.DecimalMark;
import org.lookalike.input.Fields;
import org.lookalike.input.Role;
import org.lookalike.input.Row;
import org.lookalike.input.Visit;
import org.lookalike.input.log.Dialect;
import org.lookalike.input.log.Layout;
import org.lookalike.input.log.LogOptions;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Delimiters;
import org.lookalike.input.text.Sample;
import org.lookalike.input.text.Syntax;
import org.lookalike.input.text.Table;
import org.lookalike.input.time.TimeOptions;
import org.lookalike.input.time.TimeSource;
import org.lookalike.input.time.TimeStyle;
import org.lookalike.input.web.AccessLogFormat;

/**
 * What a log's sample shows.
 *
 * @param description the dialect in words
 */
record Detection(Dialect dialect, String description, @Nullable String doubtfulDate) {
  /** Returns null if no delimiter cuts the sample's rows. */
  static @Nullable Detection of(Path path, Sample sample, LogOptions options, Doubts doubts)
      throws IOException {

    Boolean accessLog = options.accessLog();
    if (accessLog != null ? accessLog : AccessLogFormat.matches(sample)) {
      return accessLog(sample, options);
    }
    if (options.pathSegments() > 0) {
      throw new LookalikeException(
          sample.name() + " is not a web server's access log, which --path-segments is for.");
    }
    Table table = Delimiters.detect(sample, options.text(), row -> Headers.hasNames(row, options));
    return table.cutRows() == 0 ? null : delimited(path, sample, table, options, doubts);
  }

  private static Detection accessLog(Sample sample, LogOptions options) {
    String user = options.userColumn() == null ? "client" : options.userColumn();
    String site = options.siteColumn() == null ? "path" : options.siteColumn();
    user = user.toLowerCase(Locale.ROOT);
    if (!List.of("client", "1", "user", "3").contains(user)
        || !site.equalsIgnoreCase("path")
        || (options.amountColumn() != null
            && !options.amountColumn().equals(LogOptions.NO_COLUMN))) {
      throw new LookalikeException(
          sample.name()
              + " is an access log. There --user-column is 'client' or 'user', --site-column is"
              + " 'path', and each line counts once.");
    }
    boolean authenticated = user.equals("user") || user.equals("3");
    int segments = options.pathSegments();
    TimeOptions times = options.time();
    TimeSource time =
        LogOptions.NO_COLUMN.equals(times.column())
            ? TimeSource.NONE
            : new TimeSource(
                3,
                Visit.UNDATED,
                times.column() != null,
                Objects.requireNonNullElse(times.style(), TimeStyle.USUAL),
                times.zone(),
                false);
    return new Detection(
        new Dialect(
            new AccessLogFormat(DelimitedFormat.of(sample, sample.lines(), null), segments),
            new Layout(
                authenticated ? 1 : 0, 2, Layout.NONE, 4, false, DecimalMark.UNKNOWN, "", ""),
            time),
        sample.lines().describe()
            + ", Common Log Format; user = "
            + (authenticated ? "authenticated user" : "client")
            + ", site = "
            + (segments == 0
                ? "path"
                : "first " + Words.count(segments, "segment") + " of the path"),
        null);
  }

  private static Detection delimited(
      Path path, Sample sample, Table table, LogOptions options, Doubts doubts) {
    Row header = Headers.find(sample.name(), table, options);
    ColumnChoice columns = new ColumnChoice(path, table, header, options);
    int titles = header == null ? 0 : table.rows().indexOf(header);
    List<Row> data = table.rows().subList(header == null ? 0 : titles + 1, table.rows().size());
    DecimalMark mark = options.decimalMark();
    if (mark == DecimalMark.UNKNOWN && columns.amount != Layout.NONE) {
      mark = decimalMark(sample, table.syntax(), data, columns.amount);
    }
    Layout layout =
        new Layout(
            columns.user,
            columns.site,
            columns.amount,
            columns.width,
            options.explicitRatings(),
            mark,
            header == null ? "" : header.cell(columns.user),
            header == null ? "" : header.cell(columns.site));
    boolean spansLines = false;
    for (Row row : data) {
      spansLines |= row.innerBreaks() > 0;
    }
    StringBuilder words = new StringBuilder(table.syntax().describe());
    words.append(header == null ? ", no header" : ", header");
    if (titles > 0) {
      words.append(" below ").append(Words.count(titles, "title line"));
      words.append(" (").append(Words.quote(table.rows().get(0).cell(0))).append(')');
    }
    describeColumns(words, layout, header);
    DelimitedFormat format = DelimitedFormat.of(sample, table.syntax(), header);
    TimeChoice time =
        TimeChoice.of(
            new Preview(path, format, data),
            columns.time,
            List.of(columns.user, columns.site, columns.amount),
            options.time(),
            doubts);
    return new Detection(
        new Dialect(spansLines ? format.unsplit() : format, layout, time.source()),
        words + time.words(),
        time.doubt());
  }

  private static void describeColumns(StringBuilder words, Layout layout, @Nullable Row header) {
    words.append("; user = ").append(column(header, layout.user()));
    words.append(", site = ").append(column(header, layout.site()));
    if (layout.amount() != Layout.NONE) {
      words.append(layout.explicitRatings() ? ", rating = " : ", count = ");
      words.append(column(header, layout.amount()));
      words.append(layout.mark() == DecimalMark.COMMA ? " with decimal commas" : "");
      return;
    }
    words.append(", each row one visit");
    for (Role role : List.of(Role.COUNT, Role.RATING)) {
      if (header != null && !role.columnsIn(header).isEmpty()) {
        words.append(" (").append(column(header, role.columnsIn(header).get(0)));
        words.append(" is not used)");
      }
    }
  }

  private static String column(@Nullable Row header, int column) {
    return "column "
        + (column + 1)
        + (header == null ? "" : " " + Words.quote(header.cell(column)));
  }

  private static DecimalMark decimalMark(Sample sample, Syntax syntax, List<Row> data, int column) {
    int point = 0;
    int comma = 0;
    Row doubtful = null;
    for (Row row : data) {
      String value = row.cell(column);
      if (!Fields.isDigits(value)) {
        point += DecimalMark.provenBy(value) == DecimalMark.POINT ? 1 : 0;
        comma += DecimalMark.provenBy(value) == DecimalMark.COMMA ? 1 : 0;
        // Semicolons come from the countries that write 1.234 for a thousand and more.
        boolean eitherWay = value.contains(",") || syntax.delimiter().equals(";");
        doubtful = doubtful == null && eitherWay && DecimalMark.isAmbiguous(value) ? row : doubtful;
      }
    }
    if ((point > 0) != (comma > 0)) {
      return point > 0 ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    if (doubtful != null) {
      throw new LookalikeException(
          Words.quote(doubtful.cell(column))
              + " on line "
              + doubtful.line()
              + " of "
              + sample.name()
              + " could be a fraction or thousands. Pass --decimal-mark point or --decimal-mark"
              + " comma.");
    }
    return syntax.delimiter().equals(";") ? DecimalMark.DOUBTFUL : DecimalMark.UNKNOWN;
  }
}
