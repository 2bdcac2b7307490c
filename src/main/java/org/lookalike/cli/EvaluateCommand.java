package org.lookalike.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.chain.Chain;
import org.lookalike.chain.Fingerprint;
import org.lookalike.chain.Format;
import org.lookalike.chain.Locations;
import org.lookalike.chain.Output;
import org.lookalike.evaluate.Evaluation;
import org.lookalike.ratings.Ratings;
import org.lookalike.report.Report;
import org.lookalike.weights.Subjects;

/** The hold-out test. */
final class EvaluateCommand implements Command {
  private static final Format FORMAT = new Format("evaluation", 1);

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
        List.of(OutputFormat.FLAG, ResultFlags.CATALOG, ResultFlags.REPORT),
        LogFlags.FLAGS,
        Invocation.JOB_FLAGS);
  }

  @Override
  public void run(Invocation invocation) throws IOException, InterruptedException {
    LogFlags logs = new LogFlags(invocation);
    ModelFlags models = new ModelFlags(invocation, true);
    ResultFlags results = new ResultFlags(invocation, logs.sideFiles());
    Subjects given = models.subjects(logs.sideFiles());
    SideOutput report = SideOutput.check(invocation, ResultFlags.REPORT, Report.OPENING);
    Output output = invocation.output();

    Ratings ratings = logs.ratings(null);
    Chain chain = invocation.chain();
    Subjects subjects = given != null ? given : Evaluation.pickTargets(chain, ratings);
    Evaluation evaluation = Evaluation.run(models.training(ratings, subjects), models.models());
    evaluation.models().get(0).describeMembers(invocation.console());
    reportUnmeasured(invocation, evaluation);

    EvaluationTable table = new EvaluationTable(evaluation, results.siteNames());
    if (output != null) {
      store(chain, evaluation, table, output);
      invocation.noteWritten("the figures", output);
    }
    table.print(invocation.out(), results.format());
    if (report != null) {
      report.write(
          new Report(
                  "Hold-out test",
                  ratings,
                  evaluation,
                  evaluation.models(),
                  evaluation.curves(),
                  results.siteNames(),
                  chain.times())
              .render());
      invocation.console().note("Wrote the report to " + Locations.show(report.file()));
    }
  }

  private static void reportUnmeasured(Invocation invocation, Evaluation evaluation) {
    List<String> unmeasured = evaluation.unmeasured();
    String why =
        Words.quoteAll(unmeasured) + ": the candidates include no hidden visitor, or nobody else.";
    if (unmeasured.size() == evaluation.subjects().size()) {
      throw new LookalikeException(
          "nothing to measure for " + why + " Choose targets with more visitors.");
    } else if (!unmeasured.isEmpty()) {
      invocation.console().warn("leaving out " + why);
    }
  }

  private static void store(
      Chain chain, Evaluation evaluation, EvaluationTable table, Output output)
      throws IOException, InterruptedException {
    Fingerprint inputs = new Fingerprint();
    evaluation.models().forEach(model -> inputs.add(model.stored()));
    chain.stage(
        "figures",
        FORMAT,
        inputs,
        output,
        stage -> {
          Path file = new Path(stage.directory(), "part-r-00000");
          try (Writer out =
              new OutputStreamWriter(file.getFileSystem(chain.conf()).create(file), UTF_8)) {
            table.print(out, OutputFormat.TSV);
          }
        });
  }
}
