package org.lookalike.bench.results;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The runs of one setup, and their medians. */
public record Measurement(Setup setup, Sample median, List<Sample> runs) {
  /** Each figure has its own median; the stages are those of the run with the middle time. */
  public static Measurement of(Setup setup, List<Sample> runs) {
    Sample middle =
        runs.stream()
            .sorted(Comparator.comparingDouble(Sample::wallSeconds))
            .toList()
            .get(runs.size() / 2);
    Sample median =
        new Sample(
            medianOf(runs, Sample::wallSeconds),
            medianOf(runs, Sample::cpuSeconds),
            Math.round(medianOf(runs, run -> (double) run.peakMemoryBytes())),
            middle.stages());
    return new Measurement(setup, median, List.copyOf(runs));
  }

  public double seconds() {
    return median.wallSeconds();
  }

  private static double medianOf(List<Sample> runs, ToDoubleFunction<Sample> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
