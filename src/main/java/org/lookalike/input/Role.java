package org.lookalike.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a column is for, and the header names that say so. */
public enum Role {
  USER(
      "user",
      "uid visitor customer client member account cookie device listener viewer watcher buyer"
          + " subscriber person seed"),
  SITE(
      "site",
      "target item page url domain host website movie film artist track song product sku repo"
          + " repository game book business"),
  COUNT("count", "counts visits visitcount weight plays playcount views hits clicks"),
  RATING("rating", "ratings score stars"),
  NAME("name", "title label sitename"),
  /** Columns that are of no use here, but show that a row is a header. */
  OTHER("id", "timestamp time date datetime description hours amount quantity");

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

  /** How many cells of a row are names of any role. */
  public static int namesIn(Row row) {
    int names = 0;
    for (String cell : row.cells()) {
      String name = stem(cell);
      for (Role role : values()) {
        names += name.equals(role.first) || role.hasSynonym(name) ? 1 : 0;
      }
    }
    return names;
  }

  /** Letters and digits alone, in lower case: "User ID" and "user_id" are one name. */
  static String plain(String name) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        kept.append(name.charAt(i));
      }
    }
    return kept.toString().toLowerCase(Locale.ROOT);
  }

  private boolean hasSynonym(String name) {
    return others.contains(" " + name + " ");
  }

  private static String stem(String name) {
    String plain = plain(name);
    return plain.length() > 4 && plain.endsWith("id")
        ? plain.substring(0, plain.length() - 2)
        : plain;
  }
}
