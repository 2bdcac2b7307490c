package org.lookalike.bench.measure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.lookalike.bench.results.Sample;

/** Runs one process at a time, from start to exit, and says what it cost. */
public record Runner(Path scratch) {
  private static final int MEMORY_POLL_MILLIS = 25;
  private static final int ERROR_LINES_SHOWN = 15;

  /** The standard output of the latest run. */
  public Path output() {
    return scratch.resolve("stdout");
  }

  public Sample run(Command command) throws IOException, InterruptedException {
    Path errors = scratch.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(command.words())
            .directory(scratch.toFile())
            .redirectOutput(output().toFile())
            .redirectError(errors.toFile());
    // Every engine gets the JVM that the results name.
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(command.environment());

    double cpuBefore = Host.childrenCpuSeconds();
    long start = System.nanoTime();
    Process process = builder.start();
    long peakMemory = 0;
    try {
      process.getOutputStream().close();
      do {
        peakMemory = Math.max(peakMemory, Host.peakMemoryBytes(process.pid()));
      } while (!process.waitFor(MEMORY_POLL_MILLIS, TimeUnit.MILLISECONDS));
    } finally {
      process.destroy();
      process.onExit().join();
    }
    double wall = (System.nanoTime() - start) / 1e9;
    double cpu = Host.childrenCpuSeconds() - cpuBefore;
    if (process.exitValue() != 0) {
      throw new IOException(
          command.words().get(0)
              + " ended with status "
              + process.exitValue()
              + ":\n"
              + tail(errors));
    }
    return new Sample(toMillis(wall), toMillis(cpu), peakMemory, List.of());
  }

  private static double toMillis(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  private static String tail(Path file) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            .lines()
            .filter(line -> !line.startsWith("\tat "))
            .toList();
    return String.join(
        "\n", lines.subList(Math.max(0, lines.size() - ERROR_LINES_SHOWN), lines.size()));
  }
}
