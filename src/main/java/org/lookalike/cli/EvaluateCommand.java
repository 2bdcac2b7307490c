package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import org.lookalike.evaluate.Evaluation;
import org.lookalike.flags.Flag;
import org.lookalike.model.Subjects;
import org.lookalike.model.Training;
import org.lookalike.output.EvaluationTable;
import org.lookalike.ratings.Ratings;
import org.lookalike.report.Report;
import org.lookalike.store.Chain;
import org.lookalike.store.Output;

/** The hold-out test. */
final class EvaluateCommand implements Command {

  @Override
  public String name() {
    return "evaluate";
  }

  @Override
  public String summary() {
    return "test each model on your own log: hide some visitors, and see if it finds them";
  }

  @Override
  public String synopsis() {
    return "--input PATH [--target-site SITE] [--neighbours 100,200 --lambda 30,100]";
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        ModelFlags.FLAGS,
        List.of(ResultFlags.FORMAT, ResultFlags.CATALOG, ResultFlags.REPORT),
        RatingsFlags.FLAGS,
        Invocation.JOB_FLAGS);
  }

  @Override
  public void run(Invocation invocation) throws IOException, InterruptedException {
    RatingsFlags logs = new RatingsFlags(invocation);
    ModelFlags models = new ModelFlags(invocation, true);
    ResultFlags results = new ResultFlags(invocation, logs.sideFiles());
    Subjects given = models.subjects(logs.sideFiles());
    SideOutput report = SideOutput.check(invocation, ResultFlags.REPORT, Report.OPENING);
    Output output = invocation.output();

    Ratings ratings = logs.source().load(invocation.chain(), null);
    Chain chain = invocation.chain();
    Subjects subjects = given != null ? given : Evaluation.pickTargets(chain, ratings);
    Training training = models.training(ratings, subjects);
    Evaluation evaluation = Evaluation.holdOut(training, models.models());
    evaluation.models().get(0).describeMembers(invocation.console());
    evaluation.reportUnmeasured(invocation.console());

    EvaluationTable table = new EvaluationTable(evaluation, results.siteNames());
    if (output != null) {
      table.store(chain, output);
      invocation.noteWritten("the figures", output);
    }
    table.print(invocation.out(), results.format());
    if (report != null) {
      report.write(Report.ofTest(training, evaluation, results.siteNames()), invocation.console());
    }
  }
}
