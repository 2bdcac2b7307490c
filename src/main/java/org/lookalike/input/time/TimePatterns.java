package org.lookalike.input.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The patterns of --time-format: Java's, or those of strftime. */
final class TimePatterns {
  private static final Map<Character, String> STRFTIME =
      Map.ofEntries(
          Map.entry('Y', "yyyy"),
          Map.entry('y', "yy"),
          Map.entry('m', "MM"),
          Map.entry('d', "dd"),
          Map.entry('e', "d"),
          Map.entry('b', "MMM"),
          Map.entry('B', "MMMM"),
          Map.entry('a', "EEE"),
          Map.entry('A', "EEEE"),
          Map.entry('j', "DDD"),
          Map.entry('H', "HH"),
          Map.entry('I', "hh"),
          Map.entry('M', "mm"),
          Map.entry('S', "ss"),
          Map.entry('f', "SSSSSS"),
          Map.entry('p', "a"),
          Map.entry('z', "[XXX][XX]"),
          Map.entry('Z', "z"),
          Map.entry('F', "yyyy-MM-dd"),
          Map.entry('T', "HH:mm:ss"));

  private TimePatterns() {}

  static String inJavaLetters(String format) {
    if (!format.contains("%")) {
      // In Java, YYYY is the year of the week and DD the day of the year, which nobody means here.
      return format.contains("M") ? format.replace("YY", "yy").replace("DD", "dd") : format;
    }
    return Pattern.compile("%(.)|[A-Za-z]+")
        .matcher(format)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? "'" + found.group() + "'"
                        : STRFTIME.getOrDefault(found.group(1).charAt(0), "{")));
  }

  static DateTimeFormatter compile(String pattern) {
    // A number between separators may lack its leading zero.
    String unpadded = pattern.replaceAll("(?<![A-Za-z])([dMHh])\\1(?![A-Za-z])", "$1");
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(unpadded)
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  static boolean givesDate(String pattern) {
    ZonedDateTime example = ZonedDateTime.of(2026, 11, 23, 10, 20, 30, 0, ZoneId.of("UTC"));
    try {
      DateTimeFormatter formatter = compile(pattern);
      return LocalDate.from(formatter.parse(formatter.format(example)))
          .equals(example.toLocalDate());
    } catch (IllegalArgumentException | DateTimeException e) {
      return false;
    }
  }
}
