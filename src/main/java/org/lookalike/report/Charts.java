package org.lookalike.report;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.evaluate.Curve;
import org.lookalike.evaluate.Evaluation;

/** The report's two kinds of chart, as inline SVG. */
final class Charts {
  private static final double LEFT = 64;
  private static final double TOP = 12;
  private static final double WIDTH = 380;
  private static final double HEIGHT = 220;

  /** Told apart with any kind of colour vision (Okabe and Ito), after a grey for chance. */
  private static final List<String> COLOURS =
      List.of(
          "#888888", "#E69F00", "#D55E00", "#0072B2", "#009E73", "#CC79A7", "#56B4E9", "#000000");

  private Charts() {}

  static void gain(Html html, String found, Map<String, Curve> curves) {
    open(html, "Gain curve", "Candidates reached, best first", found);
    for (int percent = 0; percent <= 100; percent += 25) {
      xTick(html, percent / 100.0, percent + "%");
      yTick(html, percent / 100.0, percent + "%");
    }
    int index = 0;
    for (Map.Entry<String, Curve> curve : curves.entrySet()) {
      StringJoiner points = new StringJoiner(" ");
      for (int percent = 0; percent <= 100; percent++) {
        points.add(
            Html.fixed(x(percent / 100.0), 1)
                + ","
                + Html.fixed(y(curve.getValue().found(percent)), 1));
      }
      html.add(
          "<polyline points=\"{}\" stroke=\"{}\""
              + " stroke-dasharray=\"{}\"><title>{}</title></polyline>",
          points,
          colour(index++),
          curve.getKey().equals(Evaluation.CHANCE) ? "4 4" : "none",
          curve.getKey());
    }
    html.add("</svg><p class=\"legend\">");
    index = 0;
    for (String label : curves.keySet()) {
      html.add("<span><i style=\"background:{}\"></i>{}</span>", colour(index++), label);
    }
    html.add("</p></figure>");
  }

  /** On a log scale, since the audience is the thin end of the distribution. */
  static void distribution(Html html, String label, String sought, Curve curve) {
    List<Curve.Bar> bars = curve.distribution();
    if (bars.isEmpty()) {
      return;
    }
    long width = bars.get(0).to() - bars.get(0).from();
    long low = bars.get(bars.size() - 1).from();
    double span = (double) Math.max(bars.get(0).to() - low, 12 * width);
    long tallest = bars.stream().mapToLong(Curve.Bar::candidates).max().orElse(1);
    int decades = Long.toString(tallest).length();
    open(html, "Score distribution: " + label, "Score", "Candidates (log scale)");
    for (long decade = 0, count = 1; decade <= decades; decade++, count *= 10) {
      yTick(html, height(count, decades), Words.number(count));
    }
    long step = tickStep(span);
    for (long tick = -Math.floorDiv(-low, step) * step; tick <= low + (long) span; tick += step) {
      xTick(html, (tick - low) / span, Scores.brief(tick));
    }
    for (Curve.Bar bar : bars) {
      String tip = Scores.brief(bar.from()) + " to " + Scores.brief(bar.to()) + ": ";
      double left = (bar.from() - low) / span;
      bar(
          html,
          "all",
          left,
          width / span,
          height(bar.candidates(), decades),
          tip + Words.count(bar.candidates(), "candidate"));
      if (bar.hidden() > 0) {
        bar(
            html,
            " of them " + sought + "s",
            left,
            width / span,
            height(bar.hidden(), decades),
            tip + Words.number(bar.hidden()) + " hidden");
      }
    }
    html.add("</svg><p class=\"legend\"><span><i class=\"all\"></i>candidates</span>");
    if (curve.hidden() > 0) {
      html.add("<span><i class=\"hidden\"></i>{}s among them</span>", sought);
    }
    html.add("</p></figure>");
  }

  /** The smallest of 1, 2 or 5 times a power of ten that gives at most six ticks. */
  private static long tickStep(double span) {
    for (long power = 1; ; power *= 10) {
      for (long step : new long[] {power, 2 * power, 5 * power}) {
        if (span / step <= 6) {
          return step;
        }
      }
    }
  }

  /** A count of one still gets a visible bar. */
  private static double height(long count, int decades) {
    return (Math.log10((double) count) + 0.3) / (decades + 0.3);
  }

  private static void bar(
      Html html, String kind, double left, double width, double height, String tip) {
    html.add(
        "<rect class=\"{}\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"><title>{}</title></rect>",
        kind,
        x(left),
        y(height),
        width * WIDTH - 1,
        height * HEIGHT,
        tip);
  }

  private static void open(Html html, String title, String across, String up) {
    html.add("<figure><figcaption>{}</figcaption>", title);
    html.add("<svg viewBox=\"0 0 470 275\" role=\"img\" aria-label=\"{}\">", title);
    html.add("<text x=\"{}\" y=\"270\" text-anchor=\"middle\">{}</text>", x(0.5), across);
    html.add(
        "<text transform=\"translate(10 {}) rotate(-90)\" text-anchor=\"middle\">{}</text>",
        y(0.5),
        up);
  }

  private static void xTick(Html html, double share, String label) {
    html.add("<line x1=\"{}\" x2=\"{}\" y1=\"{}\" y2=\"{}\"/>", x(share), x(share), y(0) + 4, y(1));
    html.add(
        "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>", x(share), y(0) + 17, label);
  }

  private static void yTick(Html html, double share, String label) {
    html.add("<line x1=\"{}\" x2=\"{}\" y1=\"{}\" y2=\"{}\"/>", x(0) - 4, x(1), y(share), y(share));
    html.add(
        "<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>", x(0) - 6, y(share) + 4, label);
  }

  private static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  private static double x(double share) {
    return LEFT + share * WIDTH;
  }

  private static double y(double share) {
    return TOP + (1 - share) * HEIGHT;
  }
}
