package org.lookalike.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished run of a program in a process of its own. */
record Program(int status, String out, String err) {
  static final Path PROJECT = Path.of("").toAbsolutePath();
  static final Path JAR = PROJECT.resolve("target/lookalike.jar");
  static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
  static final Path SAMPLE = PROJECT.resolve("hdfs-layout");

  /** Start-up is most of what the short-lived JVMs of these tests do. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** What a test does to a program while it runs. */
  interface Meddler {
    void meddle(Process process) throws Exception;
  }

  static Program run(ProcessBuilder builder) throws IOException, InterruptedException {
    return run(builder, process -> {});
  }

  static void signal(String name, long pid) throws IOException, InterruptedException {
    run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)).succeeded();
  }

  static Program run(ProcessBuilder builder, Meddler meddler)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("lookalike-it", ".out");
    Path err = Files.createTempFile("lookalike-it", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      try {
        meddler.meddle(process);
      } catch (Exception e) {
        throw new AssertionError(Files.readString(err), e);
      }
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        throw new AssertionError(builder.command() + " did not end:\n" + Files.readString(err));
      }
      return new Program(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /**
   * The packaged jar on Hadoop's local runner, which gives the answer that a cluster must match.
   */
  static Program locally(List<String> args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(JAVA_HOME + "/bin/java"));
    command.addAll(List.of(QUICK_JVM.split(" ")));
    command.addAll(List.of("-cp", JAR + ":" + PROJECT + "/target/lib/*"));
    command.add("org.lookalike.Lookalike");
    command.addAll(args);
    return run(new ProcessBuilder(command)).succeeded();
  }

  Program succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }
}
