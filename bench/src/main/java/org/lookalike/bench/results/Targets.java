package org.lookalike.bench.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** The speed targets. Each ratio is of two times from the same study. */
public final class Targets {
  private static final long SMALL = 100_000;
  private static final long STANDARD = 40_000_000;
  private static final long LARGE = 400_000_000;

  private Targets() {}

  public static List<String> verdicts(Results results) {
    List<Measurement> engines = results.of("engines");
    List<Measurement> stored = results.of("stored");
    List<Measurement> cores = results.of("cores");
    List<Measurement> sizes = results.of("sizes");
    Predicate<Setup> ours = engine(Setup.PRODUCT, STANDARD);
    // Against one Spark peer alone, the target could be met by leaving out the faster.
    Optional<Double> fasterSpark =
        seconds(engines, engine("spark-rdd", STANDARD))
            .flatMap(
                rdd ->
                    seconds(engines, engine("spark-sql", STANDARD)).map(sql -> Math.min(rdd, sql)));
    return List.of(
        verdict(
            "40M visits: at least 4 times as fast as the faster Spark peer",
            ratio(fasterSpark, seconds(engines, ours)),
            "times as fast",
            x -> x >= 4),
        verdict(
            "40M visits: no slower than DuckDB",
            ratio(seconds(engines, engine("duckdb", STANDARD)), seconds(engines, ours)),
            "times as fast",
            x -> x >= 1),
        verdict(
            "40M visits: a new target from stored ratings in at most 0.25 of a full run",
            ratio(
                seconds(stored, ours.and(s -> s.task().equals(Setup.storedTask("pearson", 1)))),
                seconds(stored, ours.and(s -> s.task().equals(Setup.FULL_RUN)))),
            "of a full run",
            x -> x <= 0.25),
        verdict(
            "40M visits: two cores at least 1.7 times as fast as one",
            ratio(
                seconds(cores, ours.and(s -> s.cores() == 1)),
                seconds(cores, ours.and(s -> s.cores() == 2))),
            "times as fast",
            x -> x >= 1.7),
        verdict(
            "400M visits in at most 11 times the time of 40M, with a 2 GB heap",
            ratio(seconds(sizes, engine(Setup.PRODUCT, LARGE)), seconds(sizes, ours)),
            "times the time",
            x -> x <= 11),
        verdict(
            "100k visits in at most 2.5 s",
            seconds(sizes, engine(Setup.PRODUCT, SMALL)),
            "s",
            x -> x <= 2.5));
  }

  private static Predicate<Setup> engine(String name, long visits) {
    return setup -> setup.engine().equals(name) && setup.visits() == visits;
  }

  private static Optional<Double> seconds(List<Measurement> study, Predicate<Setup> wanted) {
    return study.stream().filter(m -> wanted.test(m.setup())).map(Measurement::seconds).findFirst();
  }

  private static Optional<Double> ratio(Optional<Double> above, Optional<Double> below) {
    return above.flatMap(a -> below.map(b -> a / b));
  }

  private static String verdict(
      String target, Optional<Double> figure, String unit, DoublePredicate met) {
    return figure
        .map(
            x ->
                String.format(
                    Locale.ROOT,
                    "%-12s  %s: %.3f %s",
                    met.test(x) ? "met" : "MISSED",
                    target,
                    x,
                    unit))
        .orElse("not measured  " + target);
  }
}
