package org.lookalike.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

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
    for (int column = 0; column < header.cells().size(); column++) {
      String name = stem(header.cell(column));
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
    int names = 0;
    for (String cell : row.cells()) {
      String name = stem(cell);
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
