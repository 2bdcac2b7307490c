package org.lookalike.bench.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lookalike.bench.engines.Engine;
import org.lookalike.bench.engines.Product;
import org.lookalike.bench.engines.Spark;
import org.lookalike.bench.logs.EventLog;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.measure.Comparison;
import org.lookalike.bench.measure.Trial;
import org.lookalike.bench.peers.SparkSqlPeer;
import org.lookalike.bench.results.Measurement;

/** A log of six columns as CSV, JSON Lines and Parquet. All must give one answer. */
final class TablesStudy {
  private static final long EVENTS = 10_000_000;

  private TablesStudy() {}

  static List<Measurement> run(Plan plan) throws IOException, InterruptedException {
    Log plain =
        plan.ownLog().isPresent()
            ? plan.ownLog().get()
            : plan.logs().generated(plan.visits().isEmpty() ? EVENTS : plan.visits().get(0));
    List<Trial> trials = new ArrayList<>();
    for (Log log : EventLog.write(plain, plan.runner().scratch())) {
      log.warm();
      for (Engine engine : plan.engines()) {
        // The RDD program reads only plain lines.
        if (!(engine instanceof Spark spark) || spark.program() == SparkSqlPeer.class) {
          trials.add(trial(plan, engine, log));
        }
      }
    }
    return new Comparison(plan.runner()).measure(trials, plan.runs());
  }

  private static Trial trial(Plan plan, Engine engine, Log log) throws IOException {
    String host = EventLog.host(plan.site());
    Command command = engine.audience(log, host, plan.count());
    return new Trial(
        engine.setup("full run, " + log.file().getFileName(), log, Plan.allCores()),
        engine instanceof Product
            ? command.with("--user-column", "user_id", "--site-column", "host")
            : command,
        new Trial.Question("pearson", host, log.visits()));
  }
}
