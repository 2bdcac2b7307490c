package org.lookalike.bench.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lookalike.bench.engines.Engine;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.logs.LogStore;
import org.lookalike.bench.measure.Comparison;
import org.lookalike.bench.measure.Trial;
import org.lookalike.bench.results.Measurement;
import org.lookalike.bench.results.Setup;

/** The studies, each of which can be run alone. */
public enum Study {
  ENGINES,
  STORED,
  SIZES,
  CORES,
  CLUSTER,
  DIALECTS,
  TABLES,
  CAMPAIGN,
  FORECAST,
  ACCESS;

  private static final int CHECK_VISITS = 100_000;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean hasPeers() {
    return List.of(ENGINES, SIZES, CORES, CLUSTER, TABLES).contains(this);
  }

  public List<Measurement> run(Plan plan) throws IOException, InterruptedException {
    return switch (this) {
      case ENGINES -> PeerStudies.engines(plan);
      case STORED -> StoredStudy.run(plan);
      case SIZES -> PeerStudies.sizes(plan);
      case CORES -> PeerStudies.cores(plan);
      case CLUSTER -> ClusterStudy.run(plan);
      case DIALECTS -> DialectsStudy.run(plan);
      case TABLES -> TablesStudy.run(plan);
      case CAMPAIGN -> CampaignStudy.run(plan);
      case FORECAST -> ForecastStudy.run(plan);
      case ACCESS -> AccessStudy.run(plan);
    };
  }

  /**
   * Compares every user's score on a small log, since the top of a list can be all ties, which a
   * wrong formula would get right too. It also warms each engine's files.
   */
  public static void checkWholeLists(Plan plan) throws IOException, InterruptedException {
    Log log = plan.logs().generated(CHECK_VISITS);
    List<Trial> trials = new ArrayList<>();
    for (Engine engine : plan.engines()) {
      trials.add(
          new Trial(
              engine.setup(Setup.FULL_RUN, log, Plan.allCores()),
              engine.audience(log, LogStore.TARGET_SITE, CHECK_VISITS),
              new Trial.Question("pearson", LogStore.TARGET_SITE, log.visits())));
    }
    new Comparison(plan.runner()).measure(trials, 1);
  }
}
