package org.lookalike.input.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.input.Role;
import org.lookalike.input.Row;
import org.lookalike.input.Visit;
import org.lookalike.input.log.Layout;
import org.lookalike.input.log.LogOptions;
import org.lookalike.input.text.Table;
import org.lookalike.input.time.DayDirectories;
import org.lookalike.io.Locations;

/** Picks the user, site and amount columns of a log, by flag, by header name or by position. */
final class ColumnChoice {
  private static final int NONE = Layout.NONE;

  private final String file;
  private final Table table;
  private final @Nullable Row header;

  final int user;
  final int site;
  final int amount;

  /** The column that --time-column names. */
  final int time;

  /** A row with anything beyond this many columns is malformed. */
  final int width;

  ColumnChoice(Path path, Table table, @Nullable Row header, LogOptions options) {
    file = Locations.show(path);
    this.table = table;
    this.header = header;
    int columns = header != null ? header.cells().size() : table.width();
    int givenUser = given("--user-column", options.userColumn(), columns);
    int givenSite = given("--site-column", options.siteColumn(), columns);
    String amountFlag = options.explicitRatings() ? "--rating-column" : "--count-column";
    int givenAmount = given(amountFlag, options.amountColumn(), widest(columns));
    String timeName = options.time().column();
    boolean inDirectory =
        timeName != null
            && DayDirectories.dayOf(path, timeName) != Visit.UNDATED
            && (header == null || named(header, timeName).isEmpty());
    time = inDirectory ? NONE : given("--time-column", timeName, columns);
    boolean allDetected = givenUser == NONE && givenSite == NONE && options.amountColumn() == null;
    amount = allDetected && columns > 2 ? byName(Role.COUNT) : givenAmount;

    List<Integer> free = usedColumns(columns);
    free.removeAll(List.of(givenUser, givenSite, amount, time));
    int namedUser = givenUser != NONE ? givenUser : takeByName(Role.USER, free);
    int namedSite = givenSite != NONE ? givenSite : takeByName(Role.SITE, free);
    int open = (namedUser == NONE ? 1 : 0) + (namedSite == NONE ? 1 : 0);
    boolean misnamed =
        header != null && free.stream().anyMatch(column -> Role.rulesOutIds(header.cell(column)));
    if (open > 0 && (free.size() != open || misnamed)) {
      throw refusal(
          "cannot tell which columns of "
              + file
              + " hold the user and the site. Choose with --user-column and --site-column (and"
              + " --count-column)");
    }
    user = namedUser != NONE ? namedUser : free.remove(0);
    site = namedSite != NONE ? namedSite : free.remove(0);
    if (user == site
        || user == amount
        || site == amount
        || (time != NONE && List.of(user, site, amount).contains(time))) {
      throw refusal("one column of " + file + " is chosen for two purposes. Choose different ones");
    }
    width = Math.max(columns, amount + 1);
  }

  /** The columns with this name: exactly if any, or else apart from case and punctuation. */
  static List<Integer> named(Row header, String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> close = new ArrayList<>();
    String plain = Role.plain(name);
    for (int column = 0; column < header.cells().size(); column++) {
      if (header.cell(column).equals(name)) {
        exact.add(column);
      } else if (!plain.isEmpty() && Role.plain(header.cell(column)).equals(plain)) {
        close.add(column);
      }
    }
    return exact.isEmpty() ? close : exact;
  }

  private int given(String flag, @Nullable String column, int columns) {
    if (column == null || column.equals(LogOptions.NO_COLUMN)) {
      return NONE;
    }
    if (!Headers.isName(column)) {
      if (column.length() > 9 || Integer.parseInt(column) > columns) {
        throw refusal(file + " has no column " + column + " for " + flag + ". Choose another");
      }
      return Integer.parseInt(column) - 1;
    }
    List<Integer> found = header == null ? List.of() : named(header, column);
    if (found.size() != 1) {
      throw refusal(
          file
              + (found.isEmpty() ? " has no column named " : " has several columns named ")
              + Words.quote(column)
              + ". Give "
              + flag
              + " another name or a number");
    }
    return found.get(0);
  }

  /** A count is optional, so its column may be missing from most rows, or from all in a file. */
  private int widest(int columns) {
    int widest = header == null ? columns + 1 : columns;
    for (Row row : table.rows()) {
      widest = Math.max(widest, row.cells().size());
    }
    return widest;
  }

  private int byName(Role role) {
    List<Integer> found = header == null ? List.of() : role.columnsIn(header);
    if (found.size() > 1 && role == Role.COUNT) {
      throw refusal(
          "several columns of " + file + " could be the count. Choose with --count-column");
    }
    return found.size() == 1 ? found.get(0) : NONE;
  }

  private int takeByName(Role role, List<Integer> free) {
    int column = byName(role);
    if (header != null
        && header.filled() > Math.max(2, Role.namesIn(header))
        && Role.isWeak(header.cell(column))) {
      return NONE;
    }
    return free.remove(Integer.valueOf(column)) ? column : NONE;
  }

  /** The columns that are not empty throughout, as those of a trailing delimiter are. */
  private List<Integer> usedColumns(int columns) {
    List<Row> rows = header != null ? List.of(header) : table.regularRows();
    List<Integer> used = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      boolean filled = columns == 2;
      for (int i = 0; i < rows.size() && !filled; i++) {
        filled = !rows.get(i).cell(column).isEmpty();
      }
      if (filled) {
        used.add(column);
      }
    }
    return used;
  }

  private LookalikeException refusal(String message) {
    List<Row> regular = table.regularRows();
    Row shown = header != null ? header : (regular.isEmpty() ? table.rows() : regular).get(0);
    StringJoiner columns = new StringJoiner(", ");
    for (int column = 0; column < Math.min(shown.cells().size(), 40); column++) {
      columns.add((column + 1) + " " + Words.quote(shown.cell(column)));
    }
    return new LookalikeException(
        message + ".\n" + (header != null ? "Its header: " : "Its first row: ") + columns);
  }
}
