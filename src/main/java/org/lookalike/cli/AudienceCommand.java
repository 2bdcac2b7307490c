package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lookalike.chain.Chain;
import org.lookalike.chain.Locations;
import org.lookalike.chain.Output;
import org.lookalike.evaluate.Curve;
import org.lookalike.evaluate.CurveJob;
import org.lookalike.evaluate.Evaluation;
import org.lookalike.ratings.Ratings;
import org.lookalike.report.Report;
import org.lookalike.weights.Subjects;
import org.lookalike.weights.Training;
import org.lookalike.weights.Weights;

/** The whole chain. */
final class AudienceCommand implements Command {
  @Override
  public String name() {
    return "audience";
  }

  @Override
  public String summary() {
    return "find the users who have never been to a site and most likely would go";
  }

  @Override
  public String synopsis() {
    return "--input PATH --target-site SITE [--model ridge] [--users-count N]";
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        ModelFlags.FLAGS,
        PredictCommand.LIST_FLAGS,
        List.of(ResultFlags.REPORT),
        LogFlags.FLAGS,
        Invocation.JOB_FLAGS);
  }

  @Override
  public void run(Invocation invocation) throws IOException, InterruptedException {
    LogFlags logs = new LogFlags(invocation);
    ModelFlags models = new ModelFlags(invocation, false);
    long limit = invocation.arguments().rowLimit(ResultFlags.USERS_COUNT, ResultFlags.DEFAULT_ROWS);
    ResultFlags results = new ResultFlags(invocation, logs.sideFiles());
    Subjects subjects = Objects.requireNonNull(models.subjects(logs.sideFiles()));
    SideOutput report = SideOutput.check(invocation, ResultFlags.REPORT, Report.OPENING);
    Output output = invocation.output();

    Ratings ratings = logs.ratings(null);
    Training training = models.training(ratings, subjects);
    Weights weights = models.models().get(0).fit(training, null);
    weights.describeMembers(invocation.console());
    PredictCommand.list(invocation, ratings, weights, limit, results, output);

    if (report != null) {
      Chain chain = invocation.chain();
      Map<String, List<Curve>> scores = CurveJob.run(chain, "curves", ratings, List.of(weights));
      Evaluation evaluation = Evaluation.run(training, models.usable());
      String title = "Audience by " + weights.model().name();
      report.write(
          new Report(
                  title,
                  ratings,
                  evaluation,
                  List.of(weights),
                  scores,
                  results.siteNames(),
                  chain.times())
              .render());
      invocation.console().note("Wrote the report to " + Locations.show(report.file()));
    }
  }
}
