package org.lookalike.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.Lookalike;
import org.lookalike.Run;
import org.lookalike.SampleLog;
import org.lookalike.Trees;

/** Signals a real process in the middle of a stage. */
@Timeout(180)
class KillTest {
  private static final List<String> STAGES = List.of("ratings", "correlations", "audience");

  @TempDir Path dir;
  private List<String> audience;
  private Process child;

  /** Holds the map tasks of one stage, and says so on standard output. */
  public static final class Stalling<K, V> extends MapTask.MapOutputBuffer<K, V> {
    @Override
    public void init(MapOutputCollector.Context context)
        throws IOException, ClassNotFoundException {
      super.init(context);
      if (context.getJobConf().getJobName().endsWith(context.getJobConf().get("test.stall"))) {
        System.out.println("stalled");
        try {
          Thread.sleep(120_000);
        } catch (InterruptedException e) {
          throw new IOException("the job was killed", e);
        }
      }
    }
  }

  @BeforeEach
  void writeInput() throws IOException {
    audience =
        List.of(
            "--input=" + SampleLog.of(7, 1000).writeTo(dir.resolve("log.tsv")), "--target-site=s1");
    Files.createDirectories(dir.resolve("tmp"));
  }

  @AfterEach
  void endChild() {
    child.destroyForcibly();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aKilledRunResumesAfterItsLastCompleteStage(int stage) throws Exception {
    String work = "--work-dir=" + dir.resolve("work");
    startAndStall(STAGES.get(stage), work);
    child.destroyForcibly().waitFor();

    Run resumed = Run.ok(audience, work, "-Dlookalike.scratch.dir=" + dir.resolve("tmp"));

    assertThat(SafetyTest.reused(resumed)).isEqualTo(STAGES.subList(0, stage));
    assertThat(resumed.out()).isEqualTo(Run.ok(audience).out());
    if (Files.exists(Path.of("/proc/self"))) {
      assertThat(Trees.names(dir.resolve("work"))).hasSameSizeAs(STAGES);
      assertThat(dir.resolve("tmp")).isEmptyDirectory();
    }
  }

  @Test
  void aSignalLeavesNothingBehind() throws Exception {
    startAndStall("audience", "--output=" + dir.resolve("out"));
    assertThat(dir.resolve("tmp")).isNotEmptyDirectory();

    child.toHandle().destroy();

    assertThat(child.waitFor()).isNotZero();
    assertThat(Trees.names(dir)).containsExactly("log.tsv", "tmp");
    assertThat(dir.resolve("tmp")).isEmptyDirectory();
  }

  private void startAndStall(String stage, String flag) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + dir.resolve("tmp")));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Lookalike.class.getName()));
    command.add("-Dmapreduce.job.map.output.collector.class=" + Stalling.class.getName());
    command.addAll(List.of("-Dtest.stall=" + stage, flag));
    command.addAll(audience);
    child = new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true).start();
    BufferedReader output = child.inputReader();
    assertThat(output.lines().anyMatch("stalled"::equals)).isTrue();
  }
}
