package org.lookalike.bench.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lookalike.bench.engines.Engine;
import org.lookalike.bench.engines.Product;
import org.lookalike.bench.engines.Spark;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.measure.Comparison;
import org.lookalike.bench.measure.Trial;
import org.lookalike.bench.results.Measurement;
import org.lookalike.bench.results.Setup;

/**
 * The full run on YARN with one and two NodeManagers, which share this machine's cores. Spark runs
 * beside Lookalike on the two.
 */
record ClusterStudy(Plan plan, Log log, Comparison comparison) {
  private static final String LOG_ON_HDFS = "/visits.tsv";
  private static final String WORKER_MEGABYTES = "4096";

  static List<Measurement> run(Plan plan) throws IOException, InterruptedException {
    ClusterStudy study = new ClusterStudy(plan, plan.log(), new Comparison(plan.runner()));
    Trial local = plan.fullRun(plan.product(), study.log, Plan.allCores());
    List<Measurement> all = new ArrayList<>(study.comparison.measure(List.of(local), plan.runs()));
    all.addAll(study.onWorkers(1));
    all.addAll(study.onWorkers(2));
    return all;
  }

  private List<Measurement> onWorkers(int workers) throws IOException, InterruptedException {
    Path directory = plan.runner().scratch().resolve("cluster-" + workers);
    Command cluster =
        new Command(
            List.of(plan.product().home().resolve("bin/cluster").toString()),
            Map.of("LOOKALIKE_CLUSTER_DIR", directory.toString()));
    Command job =
        cluster
            .with("hadoop", "jar", plan.product().jar().toString())
            .with(Product.audienceArguments(LOG_ON_HDFS, plan.site(), plan.count()));
    List<Trial> trials = new ArrayList<>(List.of(trial(plan.product(), workers, job)));
    for (Engine engine : plan.engines()) {
      if (workers == 2 && engine instanceof Spark spark) {
        Command peer =
            spark.onYarn(directory.resolve("conf"), LOG_ON_HDFS, log, plan.site(), plan.count());
        trials.add(trial(spark, workers, peer));
      }
    }
    try {
      plan.runner()
          .run(
              cluster.with(
                  "start",
                  "--workers",
                  Integer.toString(workers),
                  "--worker-memory",
                  WORKER_MEGABYTES));
      plan.runner()
          .run(cluster.with("hadoop", "fs", "-put", log.file().toUri().toString(), LOG_ON_HDFS));
      return comparison.measure(trials, plan.runs());
    } finally {
      plan.runner().run(cluster.with("stop"));
    }
  }

  private Trial trial(Engine engine, int workers, Command command) throws IOException {
    Setup setup =
        new Setup(
            engine.name(),
            Setup.clusterTask(workers),
            engine.version(),
            WORKER_MEGABYTES + " MB a NodeManager; CPU and peak memory are the client's",
            Plan.allCores(),
            log.description(),
            log.visits(),
            log.bytes());
    return new Trial(setup, command, plan.question("pearson", log));
  }
}
