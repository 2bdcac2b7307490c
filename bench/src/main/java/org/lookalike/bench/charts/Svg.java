package org.lookalike.bench.charts;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import org.lookalike.bench.results.Setup;

/** A drawing with a title, on its own white ground so that it reads on a dark page too. */
final class Svg {
  static final int WIDTH = 720;
  static final int TOP = 70;
  static final String INK = "#1f2328";
  static final String FAINT_INK = "#59636e";
  static final String RULE = "#d8dee4";

  private final StringBuilder body = new StringBuilder();
  private final String title;

  Svg(String title, String subtitle) {
    this.title = title;
    add(
        "<text x=\"16\" y=\"28\" font-size=\"17\" font-weight=\"600\" fill=\"%s\">%s</text>",
        INK, escape(title));
    text(16, 48, "start", FAINT_INK, subtitle);
  }

  /** Colours that people with colour blindness can tell apart. */
  static String colourOf(String engine) {
    return switch (engine) {
      case Setup.PRODUCT -> "#0072b2";
      case "duckdb" -> "#008a65";
      case "spark-rdd" -> "#d55e00";
      default -> "#b05a8c";
    };
  }

  static String seconds(double seconds) {
    return String.format(Locale.ROOT, seconds < 100 ? "%.1f s" : "%.0f s", seconds);
  }

  void text(double x, double y, String anchor, String colour, String text) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
        x, y, anchor, colour, escape(text));
  }

  void bar(double x, double y, double width, double height, String colour) {
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>",
        x, y, width, height, colour);
  }

  void line(double x1, double y1, double x2, double y2, String colour, int width) {
    add(
        "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%d\"/>",
        x1, y1, x2, y2, colour, width);
  }

  void dot(double x, double y, String colour) {
    add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>", x, y, colour);
  }

  String finish(int height) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        role="img" font-family="system-ui, sans-serif" font-size="13">
        <title>%3$s</title>
        <rect width="%1$d" height="%2$d" fill="#fff"/>
        %4$s</svg>
        """,
        WIDTH,
        height,
        escape(title),
        body);
  }

  @FormatMethod
  private void add(String element, Object... values) {
    body.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
