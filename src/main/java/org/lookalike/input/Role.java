package org.lookalike.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column is for, and the header names that say so. */
public enum Role {
  USER(
      "user",
      "uid visitor customer client member account cookie device listener viewer watcher buyer"
          + " subscriber person seed username"),
  SITE(
      "site",
      "target item page url domain host website movie film artist track song product sku repo"
          + " repository game book business path pageurl"),
  COUNT("count", "counts visits visitcount weight plays playcount views hits clicks"),
  RATING("rating", "ratings score stars"),
  NAME("name", "title label sitename"),
  ID("id", "identifier"),
  /** Columns that are of no use here, but show that a row is a header. */
  OTHER("timestamp", "time date datetime description hours amount quantity");

  private static final int LONGEST_NAME = 256;
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?i)(?:[a-z_`][\\w`]*(?:\\.|::))*([^.:/@]+)(?: ?:"
              + " ?(?:token|float|double|string|str|text|varchar"
              + "|chararray|bytearray|u?int|integer|long|bigint|date|datetime|timestamp|bool|boolean)"
              + "(?:_seq|[0-9]*))?");

  private final String first;
  private final String others;

  Role(String first, String others) {
    this.first = first;
    this.others = " " + others + " ";
  }

  /** The columns whose names say this role: those with its own name, or else with a synonym. */
  public List<Integer> columnsIn(Row header) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> synonyms = new ArrayList<>();
    List<String> names = stems(header);
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (name.equals(first)) {
        exact.add(column);
      } else if (hasSynonym(name)) {
        synonyms.add(column);
      }
    }
    return exact.isEmpty() ? synonyms : exact;
  }

  /** Whether a header's cell says that its column holds something other than ids. */
  public static boolean rulesOutIds(String cell) {
    String name = stem(cell);
    return COUNT.isCalled(name) || RATING.isCalled(name) || OTHER.isCalled(name);
  }

  /** Whether a name is as often that of a mere detail of a visit as of its user or site. */
  public static boolean isWeak(String cell) {
    return List.of(
            "device", "client", "account", "cookie", "member", "seed", "host", "domain", "target")
        .contains(stem(cell));
  }

  /** How many cells of a row are names of any role. */
  public static int namesIn(Row row) {
    return known(stems(row));
  }

  /** A name without a table's prefix or a type: "visits.user_id" and "user_id:token" are one. */
  public static String bare(String name) {
    Matcher decorated = DECORATED.matcher(name);
    return name.length() <= LONGEST_NAME && decorated.matches() ? decorated.group(1) : name;
  }

  /**
   * Ids such as "shop.site" look like prefixed names, so those count only where they are needed.
   */
  private static List<String> stems(Row row) {
    List<String> stems = new ArrayList<>();
    boolean decorated = false;
    for (String cell : row.cells()) {
      stems.add(stem(cell));
      decorated |= cell.indexOf('.') > 0 || cell.indexOf(':') > 0;
    }
    if (!decorated
        || (stems.stream().anyMatch(USER::isCalled) && stems.stream().anyMatch(SITE::isCalled))) {
      return stems;
    }
    List<String> bare = new ArrayList<>(stems);
    boolean saysId = false;
    for (int column = 0; column < bare.size(); column++) {
      String name = bare(row.cell(column));
      if (known(List.of(stems.get(column))) == 0 && known(List.of(stem(name))) > 0) {
        bare.set(column, stem(name));
        saysId |= !stem(name).equals(plain(name));
      }
    }
    return saysId || known(bare) > 1 ? bare : stems;
  }

  private static int known(List<String> stems) {
    int names = 0;
    for (String name : stems) {
      for (Role role : values()) {
        names += role.isCalled(name) ? 1 : 0;
      }
    }
    return names;
  }

  /** Letters and digits alone, in lower case: "User ID" and "user_id" are one name. */
  public static String plain(String name) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        kept.append(name.charAt(i));
      }
    }
    return kept.toString().toLowerCase(Locale.ROOT);
  }

  private boolean isCalled(String name) {
    return name.equals(first) || hasSynonym(name);
  }

  private boolean hasSynonym(String name) {
    return others.contains(" " + name + " ");
  }

  private static String stem(String name) {
    // A path such as /product is an id.
    String plain = name.startsWith("/") ? "" : plain(name);
    return plain.length() > 4 && plain.endsWith("id")
        ? plain.substring(0, plain.length() - 2)
        : plain;
  }
}
