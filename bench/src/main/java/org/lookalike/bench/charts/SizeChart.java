package org.lookalike.bench.charts;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.lookalike.bench.logs.VisitCount;
import org.lookalike.bench.results.Measurement;

/** Time against visits, a line an engine, with both axes logarithmic. */
final class SizeChart {
  private static final int HEIGHT = 420;
  private static final int LEFT = 70;
  private static final int RIGHT = Svg.WIDTH - 30;
  private static final int TOP = Svg.TOP + 30;
  private static final int BOTTOM = HEIGHT - 56;
  private static final int INSET = 20;

  private final List<Measurement> points;
  private final int lowestPower;
  private final int highestPower;

  SizeChart(List<Measurement> measurements) {
    points =
        measurements.stream().sorted(Comparator.comparingLong(m -> m.setup().visits())).toList();
    var powers = points.stream().mapToDouble(m -> Math.log10(m.seconds())).summaryStatistics();
    lowestPower = (int) Math.floor(powers.getMin());
    highestPower = (int) Math.floor(powers.getMax()) + 1;
  }

  String draw(Svg svg) {
    for (int power = lowestPower; power <= highestPower; power++) {
      BigDecimal seconds = BigDecimal.ONE.scaleByPowerOfTen(power);
      double y = y(seconds.doubleValue());
      svg.line(LEFT, y, RIGHT, y, Svg.RULE, 1);
      svg.text(LEFT - 8, y + 4, "end", Svg.FAINT_INK, seconds.toPlainString() + " s");
    }
    for (long visits : points.stream().map(m -> m.setup().visits()).distinct().toList()) {
      svg.line(x(visits), TOP, x(visits), BOTTOM, Svg.RULE, 1);
      svg.text(x(visits), BOTTOM + 20, "middle", Svg.FAINT_INK, VisitCount.format(visits));
    }
    svg.text((LEFT + RIGHT) / 2.0, HEIGHT - 14, "middle", Svg.FAINT_INK, "visits");
    int legendX = LEFT;
    for (String engine : points.stream().map(m -> m.setup().engine()).distinct().toList()) {
      svg.dot(legendX + 4, Svg.TOP + 6, Svg.colourOf(engine));
      svg.text(legendX + 14, Svg.TOP + 10, "start", Svg.INK, engine);
      legendX += 110;
      drawLine(svg, engine);
    }
    return svg.finish(HEIGHT);
  }

  private void drawLine(Svg svg, String engine) {
    List<Measurement> line =
        points.stream().filter(m -> m.setup().engine().equals(engine)).toList();
    for (int i = 0; i < line.size(); i++) {
      double x = x(line.get(i).setup().visits());
      double y = y(line.get(i).seconds());
      svg.dot(x, y, Svg.colourOf(engine));
      if (i > 0) {
        Measurement previous = line.get(i - 1);
        svg.line(
            x(previous.setup().visits()), y(previous.seconds()), x, y, Svg.colourOf(engine), 2);
      }
    }
  }

  private double x(long visits) {
    double least = Math.log((double) points.get(0).setup().visits());
    double span = Math.log((double) points.get(points.size() - 1).setup().visits()) - least;
    double share = span == 0 ? 0.5 : (Math.log((double) visits) - least) / span;
    return LEFT + INSET + share * (RIGHT - LEFT - 2 * INSET);
  }

  private double y(double seconds) {
    return BOTTOM
        - (Math.log10(seconds) - lowestPower) / (highestPower - lowestPower) * (BOTTOM - TOP);
  }
}
