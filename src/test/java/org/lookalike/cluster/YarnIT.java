package org.lookalike.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lookalike.cluster.TestCluster.path;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.mapreduce.TaskType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.lookalike.cluster.faults.EagerSpeculator;
import org.lookalike.cluster.faults.FaultyCommitters;

/** The packaged jar under {@code hadoop jar}, on HDFS and YARN. */
@ExtendWith(SharedCluster.class)
class YarnIT {
  private static final Path LOGS = Program.SAMPLE.resolve("logs");
  private static final List<String> QUESTION =
      List.of(
          "audience",
          "--target-site=camping.example",
          "--target-site=recipes.example",
          "--users-count=200",
          "--format=tsv");
  private static final String ROWS = "Rows: 2,996 read = 2,996 used + 0 left out";
  private static final String FAULTY =
      "-Dmapreduce.outputcommitter.factory.class=" + FaultyCommitters.class.getName();

  private static TestCluster cluster;
  private static Program local;

  @BeforeAll
  static void uploadTheLogsAndRunLocally(TestCluster shared) throws Exception {
    cluster = shared;
    cluster.upload(LOGS, "/yarn/logs");
    local = Program.locally(asking("--input=" + LOGS));
    assertThat(local.out()).hasLineCount(400);
  }

  private static List<String> asking(String... more) {
    List<String> args = new ArrayList<>(QUESTION);
    args.addAll(List.of(more));
    return args;
  }

  private static void assertSameAsLocal(Program run) {
    assertThat(run.succeeded().out()).isEqualTo(local.out());
    assertThat(run.err()).contains(ROWS);
  }

  @Test
  void severalSplitsAndReducersGiveTheLocalAnswer() throws Exception {
    String tag = "-Dmapreduce.job.tags=several";
    String reducers = "-Dmapreduce.job.reduces=2";
    String split = "-Dmapreduce.input.fileinputformat.split.maxsize=";

    // Two runs, because the ratings are a tenth of the logs and need smaller splits.
    Program rate =
        cluster.lookalike(
            List.of(
                tag,
                reducers,
                split + 20_000,
                "rate",
                "--input=/yarn/logs",
                "--output=/yarn/ratings"));
    Program audience =
        cluster.lookalike(asking("--ratings=/yarn/ratings", tag, reducers, split + 4000));

    assertThat(rate.succeeded().err()).contains(ROWS);
    assertThat(audience.succeeded().out()).isEqualTo(local.out());
    List<FinishedJob> jobs = cluster.jobsTagged("several");
    assertThat(jobs)
        .extracting(job -> job.report().getName())
        .containsExactly("lookalike: ratings", "lookalike: correlations", "lookalike: audience");
    for (FinishedJob job : jobs) {
      assertThat(job.history().getTotalMaps()).isGreaterThan(1);
      assertThat(job.history().getTotalReduces()).isEqualTo(2);
      assertThat(rate.err() + audience.err()).contains("/proxy/" + job.report().getApplicationId());
    }
    assertThat(cluster.fs().globStatus(path("/tmp/hadoop-yarn/staging/*/.staging/.lookalike*")))
        .isEmpty();
  }

  @Test
  void failedAndRetriedAttemptsChangeNothing() throws Exception {
    assertSameAsLocal(
        cluster.lookalike(
            asking(
                "--input=/yarn/logs", "-Dmapreduce.job.tags=retry", FAULTY, "-Dtest.fault=FAIL")));

    assertAttemptsEnded("retry", "FAILED", "SUCCEEDED");
  }

  @Test
  void speculativeAttemptsChangeNothing() throws Exception {
    assertSameAsLocal(
        cluster.lookalike(
            asking(
                "--input=/yarn/logs",
                "-Dmapreduce.job.tags=speculation",
                "-Dyarn.app.mapreduce.am.job.speculator.class=" + EagerSpeculator.class.getName(),
                FAULTY,
                "-Dtest.fault=HANG")));

    assertAttemptsEnded("speculation", "KILLED", "SUCCEEDED");
  }

  private static void assertAttemptsEnded(String tag, String... endings) throws Exception {
    List<FinishedJob> jobs = cluster.jobsTagged(tag);
    assertThat(jobs).hasSize(3);
    for (FinishedJob job : jobs) {
      assertThat(job.attemptsAtFirst(TaskType.MAP)).containsExactly(endings);
      assertThat(job.attemptsAtFirst(TaskType.REDUCE)).containsExactly(endings);
    }
  }

  @Test
  void filePathsWorkWhileHdfsIsTheDefault() throws Exception {
    Path output = cluster.directory.resolve("audience");

    cluster
        .lookalike(
            asking(
                "--input=file:" + LOGS,
                "--work-dir=file:" + cluster.directory.resolve("work"),
                "--output=file:" + output,
                "-Dmapreduce.job.ubertask.enable=true"))
        .succeeded();

    assertThat(output.resolve("part-r-00000")).hasContent(local.out());
    assertThat(cluster.fs().globStatus(path(cluster.directory + "/{work,audience}"))).isEmpty();
  }

  @Test
  void aTaskThatFindsBadInputNamesTheFile() throws Exception {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      // Long enough that the driver's look at its start finds nothing wrong.
      for (int line = 0; line < 400_000; line++) {
        out.write(("user" + line + "\tcamping.example\n").getBytes(UTF_8));
      }
    }
    cluster.write("/yarn/cut.tsv.gz", Arrays.copyOf(packed.toByteArray(), packed.size() - 1000));

    String error = errorOf("bad-input", "--input=/yarn/cut.tsv.gz");

    assertThat(error).contains("/yarn/cut.tsv.gz").doesNotContain("LookalikeException");
  }

  @Test
  void anyOtherFailureOfATaskGivesItsCause() throws Exception {
    String error = errorOf("disk", "--input=/yarn/logs", FAULTY, "-Dtest.fault=FAIL");

    assertThat(error).contains("stage ratings failed", FaultyCommitters.CAUSE, "http://");
  }

  private static String errorOf(String tag, String... args) throws Exception {
    List<String> command = asking(args);
    command.add("--output=/yarn/" + tag + "/audience");
    command.addAll(List.of("-Dmapreduce.job.tags=" + tag, "-Dmapreduce.map.maxattempts=1"));

    Program run = cluster.lookalike(command);

    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).contains("lookalike: error: ").doesNotContain("\tat ");
    assertThat(cluster.jobsTagged(tag))
        .extracting(job -> job.history().getJobStatus())
        .containsExactly("FAILED");
    assertThat(cluster.fs().globStatus(path("/yarn/" + tag + "/*"))).isEmpty();
    return run.err().substring(run.err().indexOf("lookalike: error: "));
  }
}
