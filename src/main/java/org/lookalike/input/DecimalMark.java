package org.lookalike.input;

import java.util.regex.Pattern;

/** Reads numbers as people and spreadsheets write them. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Either, as long as a value leaves no doubt. A point alone is a decimal point. */
  UNKNOWN,
  /** The same, but 1.234 is in doubt too, as it is where semicolons separate fields. */
  DOUBTFUL;

  private static final String SPACES = " \u00a0\u202f'";
  private static final Pattern WITH_POINT = number(",", "\\.");
  private static final Pattern WITH_COMMA = number(".", ",");

  private static Pattern number(String separator, String mark) {
    String whole = "(?:[0-9]+|[1-9][0-9]{0,2}(?:[" + separator + SPACES + "][0-9]{3}){1,6})";
    String digits = "(?:" + whole + "(?:" + mark + "[0-9]*)?|" + mark + "[0-9]+)";
    return Pattern.compile("[+-]?" + digits + "(?:[eE][+-]?[0-9]{1,3})?");
  }

  /** The mark that a value proves, or UNKNOWN. */
  public static DecimalMark provenBy(String text) {
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    return point == comma ? UNKNOWN : point ? POINT : COMMA;
  }

  /** Whether the value is a number either way, but not the same one, as 1,234 is. */
  public static boolean isAmbiguous(String text) {
    return provenBy(text) == UNKNOWN
        && WITH_POINT.matcher(text).matches()
        && (text.indexOf(',') >= 0 || text.indexOf('.') >= 0);
  }

  /**
   * The value of a trimmed number.
   *
   * @throws NumberFormatException whose message completes "the count ..."
   */
  public double parse(String text) {
    DecimalMark mark = this == POINT || this == COMMA ? this : provenBy(text);
    if (mark == UNKNOWN && (this == DOUBTFUL || text.indexOf(',') >= 0) && isAmbiguous(text)) {
      throw new NumberFormatException("could be a fraction or thousands; pass --decimal-mark");
    }
    if (!(mark == COMMA ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
      throw new NumberFormatException(
          provenBy(text) == UNKNOWN
              ? "is not a number"
              : "has another decimal mark than the rest; see --decimal-mark");
    }
    char decimal = mark == COMMA ? ',' : '.';
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == decimal) {
        plain.append('.');
      } else if (c != '.' && c != ',' && SPACES.indexOf(c) < 0) {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }
}
