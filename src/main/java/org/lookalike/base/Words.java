package org.lookalike.base;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Pieces of messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 120;
  private static final int MOST_NAMED = 5;

  private Words() {}

  /** Users' text in quotes: shortened, and unable to move a terminal's cursor. */
  public static String quote(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + printable(cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  public static String quoteAll(Collection<String> texts) {
    StringJoiner joined = new StringJoiner(", ");
    for (String text : texts) {
      joined.add(quote(text));
    }
    return joined.toString();
  }

  /** The first few in quotes, and how many more there are. */
  public static String quoteSome(List<String> texts) {
    // "and 1 more" is no shorter than the one.
    return texts.size() <= MOST_NAMED + 1
        ? quoteAll(texts)
        : quoteAll(texts.subList(0, MOST_NAMED))
            + " and "
            + number(texts.size() - MOST_NAMED)
            + " more";
  }

  /** The text with its control characters spelled out. */
  public static String printable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        return spelledOut(text);
      }
    }
    return text;
  }

  private static String spelledOut(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\t' -> shown.append("\\t");
        case '\n' -> shown.append("\\n");
        case '\r' -> shown.append("\\r");
        default -> {
          if (Character.isISOControl(c)) {
            shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
          } else {
            shown.append(c);
          }
        }
      }
    }
    return shown.toString();
  }

  /** A count with its digits grouped. */
  public static String number(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** "1 row", "2,000 rows". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
