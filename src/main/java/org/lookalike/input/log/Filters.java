package org.lookalike.input.log;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lookalike.input.Advice;
import org.lookalike.io.Packet;

/**
 * Which rows become visits, and of what site.
 *
 * @param hostOnly whether the site is the host of a URL
 * @param pathSegments how many segments of a path make the site, or 0 for all
 * @param pagesOnly whether only people's successful views of pages count
 * @param nullValues the markers of a missing value
 */
public record Filters(
    List<Condition> where,
    boolean hostOnly,
    int pathSegments,
    boolean pagesOnly,
    List<String> nullValues) {
  public static final List<String> USUAL_NULL_VALUES =
      List.of(
          "\\N",
          "NULL",
          "NA",
          "N/A",
          "NaN",
          "None",
          "undefined",
          "(not set)",
          "00000000-0000-0000-0000-000000000000");

  public static final Filters NONE = new Filters(List.of(), false, 0, false, USUAL_NULL_VALUES);

  /** Whether a cell is empty or a marker. */
  public boolean isMissing(String cell) {
    for (String marker : nullValues) {
      if (marker.equalsIgnoreCase(cell)) {
        return true;
      }
    }
    return cell.isEmpty();
  }

  /** Whether every row counts, and its site is as written. */
  boolean takeRowsAsTheyAre() {
    return where.isEmpty() && !hostOnly && pathSegments == 0 && !pagesOnly;
  }

  /** The flags that give these filters, always in the same order. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    where.stream()
        .map(condition -> Advice.flag("--where", condition.toString()))
        .distinct()
        .sorted()
        .forEach(flags::add);
    flags.add(hostOnly ? "--site-from host" : "");
    flags.add(pathSegments > 0 ? "--path-segments " + pathSegments : "");
    flags.add(pagesOnly ? "--pages-only" : "");
    if (!nullValues.equals(USUAL_NULL_VALUES)) {
      flags.add(
          Advice.flag(
              "--null-values", nullValues.isEmpty() ? "none" : String.join(",", nullValues)));
    }
    flags.removeIf(String::isEmpty);
    return flags;
  }

  void write(Packet packet) {
    packet.putNumber(where.size());
    where.forEach(condition -> condition.write(packet));
    packet.putNumber(hostOnly ? 1 : 0).putNumber(pathSegments).putNumber(pagesOnly ? 1 : 0);
    packet.putNumber(nullValues.size());
    nullValues.forEach(packet::putText);
  }

  static Filters read(Packet packet) {
    return new Filters(
        Stream.generate(() -> Condition.read(packet)).limit(packet.getInt()).toList(),
        packet.getInt() == 1,
        packet.getInt(),
        packet.getInt() == 1,
        Stream.generate(packet::getText).limit(packet.getInt()).toList());
  }
}
