package org.lookalike.bench.charts;

import java.util.List;
import java.util.function.Function;
import org.lookalike.bench.results.Measurement;

/** A bar a measurement, from zero, each with its label and its time. */
final class BarChart {
  private static final int LEFT = 150;
  private static final int RIGHT_MARGIN = 70;
  private static final int ROW = 32;
  private static final int BAR = 22;

  private BarChart() {}

  static String draw(Svg svg, List<Measurement> bars, Function<Measurement, String> label) {
    double longest = bars.stream().mapToDouble(Measurement::seconds).max().orElseThrow();
    int y = Svg.TOP;
    for (Measurement bar : bars) {
      double width = bar.seconds() / longest * (Svg.WIDTH - LEFT - RIGHT_MARGIN);
      svg.text(LEFT - 10, y + 16, "end", Svg.INK, label.apply(bar));
      svg.bar(LEFT, y, width, BAR, Svg.colourOf(bar.setup().engine()));
      svg.text(LEFT + width + 8, y + 16, "start", Svg.INK, Svg.seconds(bar.seconds()));
      y += ROW;
    }
    return svg.finish(y + 8);
  }
}
