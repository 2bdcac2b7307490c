package org.lookalike.bench.logs;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers of visits as people write them: 100k, 40M. */
public final class VisitCount {
  private static final Pattern FORM = Pattern.compile("([1-9][0-9]{0,11})([km]?)");

  private VisitCount() {}

  public static long parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a number such as 5000, 100k or 40M");
    }
    long unit =
        switch (parts.group(2)) {
          case "k" -> 1_000;
          case "m" -> 1_000_000;
          default -> 1;
        };
    return Long.parseLong(parts.group(1)) * unit;
  }

  public static String format(long visits) {
    if (visits % 1_000_000 == 0) {
      return visits / 1_000_000 + "M";
    }
    return visits % 1_000 == 0 ? visits / 1_000 + "k" : Long.toString(visits);
  }
}
