package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.chain.Output;
import org.lookalike.predict.Listing;
import org.lookalike.predict.PredictJob;
import org.lookalike.predict.Ranking;
import org.lookalike.ratings.Ratings;
import org.lookalike.weights.Subjects;
import org.lookalike.weights.Weights;

/** Job 3 alone. */
final class PredictCommand implements Command {
  static final List<Flag> LIST_FLAGS =
      List.of(ResultFlags.USERS_COUNT, OutputFormat.FLAG, ResultFlags.EXPLAIN, ResultFlags.CATALOG);

  static final Flag WEIGHTS =
      Flag.of("weights", "DIR", "what 'correlate' stored, which names the targets and the model");

  @Override
  public String name() {
    return "predict";
  }

  @Override
  public String summary() {
    return "stage 3: score users with stored weights, and list the best";
  }

  @Override
  public String synopsis() {
    return "--ratings DIR --weights DIR [--users-count N] [--output DIR]";
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(WEIGHTS), LIST_FLAGS, LogFlags.FLAGS, Invocation.JOB_FLAGS);
  }

  @Override
  public void run(Invocation invocation) throws IOException, InterruptedException {
    LogFlags logs = new LogFlags(invocation);
    invocation.arguments().require(WEIGHTS);
    long limit = invocation.arguments().rowLimit(ResultFlags.USERS_COUNT, ResultFlags.DEFAULT_ROWS);
    ResultFlags results = new ResultFlags(invocation, logs.sideFiles());
    Output output = invocation.output(WEIGHTS);
    Weights weights = Weights.open(invocation.conf(), invocation.path(WEIGHTS));
    list(invocation, logs.ratings(null), weights, limit, results, output);
  }

  /** Runs job 3 and shows its result. */
  static void list(
      Invocation invocation,
      Ratings ratings,
      Weights weights,
      long limit,
      ResultFlags results,
      @Nullable Output output)
      throws IOException, InterruptedException {
    Subjects subjects = weights.subjects();
    boolean explain = invocation.arguments().has(ResultFlags.EXPLAIN);
    Listing listing = new Listing(subjects.size(), limit, explain);
    Ranking ranking = PredictJob.run(invocation.chain(), ratings, weights, listing, output);
    boolean targets = subjects.kind() == Subjects.Kind.TARGETS;
    results.show(
        ranking, new RowPrinter.Layout(targets, false, subjects.size() > 1, explain, ""), output);
  }
}
