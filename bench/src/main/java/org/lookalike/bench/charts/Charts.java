package org.lookalike.bench.charts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.lookalike.bench.logs.VisitCount;
import org.lookalike.bench.results.Measurement;
import org.lookalike.bench.results.Results;

/** Draws the chart of each study that has one and has been run. */
public final class Charts {
  private static final String METHOD = "Wall time of the whole process; lower is better";

  private Charts() {}

  public static void draw(Results results, Path directory) throws IOException {
    List<Measurement> engines = results.of("engines");
    if (!engines.isEmpty()) {
      Svg svg =
          new Svg("Time by engine: " + visits(engines) + ", " + cores(engines.get(0)), METHOD);
      List<Measurement> fastestFirst =
          engines.stream().sorted(Comparator.comparingDouble(Measurement::seconds)).toList();
      Files.writeString(
          directory.resolve("by-engine.svg"),
          BarChart.draw(svg, fastestFirst, m -> m.setup().engine()));
    }
    List<Measurement> sizes = results.of("sizes");
    if (!sizes.isEmpty()) {
      Svg svg =
          new Svg("Time by size: " + cores(sizes.get(0)), METHOD + ". Both axes are logarithmic");
      Files.writeString(directory.resolve("by-size.svg"), new SizeChart(sizes).draw(svg));
    }
    List<Measurement> cores = results.of("cores");
    if (!cores.isEmpty()) {
      Svg svg = new Svg("Time by cores: " + visits(cores), METHOD);
      Files.writeString(
          directory.resolve("by-cores.svg"),
          BarChart.draw(svg, cores, m -> m.setup().engine() + ", " + cores(m)));
    }
  }

  private static String visits(List<Measurement> study) {
    return VisitCount.format(study.get(0).setup().visits()) + " visits";
  }

  private static String cores(Measurement measurement) {
    int cores = measurement.setup().cores();
    return cores == 1 ? "1 core" : cores + " cores";
  }
}
