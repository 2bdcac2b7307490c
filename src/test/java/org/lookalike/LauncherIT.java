package org.lookalike;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** bin/lookalike and the packaged jar. */
class LauncherIT {
  @TempDir Path dir;

  @Test
  void twoRunsAtOnceThroughALinkAgreeWithTheClassesAndLeaveNothing() throws Exception {
    Path here = dir.resolve("my año, 1");
    Path log = SampleLog.of(8, 3000).writeTo(here.resolve("log.tsv"));
    Files.createDirectories(dir.resolve("tmp é"));
    Files.createSymbolicLink(here.resolve("link"), Path.of("bin/lookalike").toAbsolutePath());
    // The local runner would read a file of this name in place of the cache's.
    Files.writeString(here.resolve("lookalike-side-data"), "mine");

    Process first = start(here, "s1", "pearson");
    Process second = start(here, "s12", "ridge");

    assertThat(output(first)).isEqualTo(Run.ok("--input", log, "--target-site=s1").out());
    assertThat(output(second))
        .isEqualTo(Run.ok("--input", log, "--target-site=s12", "--model=ridge").out());
    assertThat(Trees.names(here)).containsExactly("link", "log.tsv", "lookalike-side-data");
    assertThat(dir.resolve("tmp é")).isEmptyDirectory();
  }

  @Test
  void anotherNameForTheSameJavaKeepsTheClassDataArchive() throws Exception {
    Path stamp = Path.of("target/lookalike.jsa.stamp");
    Path javaHome = Path.of(System.getProperty("java.home"));
    ProcessBuilder version = new ProcessBuilder("bin/lookalike", "--version");
    version.environment().put("JAVA_HOME", javaHome.toString());
    assertThat(output(version.start())).startsWith("lookalike ");
    var made = Files.getLastModifiedTime(stamp);

    version
        .environment()
        .put("JAVA_HOME", Files.createSymbolicLink(dir.resolve("jdk"), javaHome).toString());
    output(version.start());

    assertThat(Files.getLastModifiedTime(stamp)).isEqualTo(made);
  }

  private Process start(Path directory, String target, String model) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            "./link", "--input", "log.tsv", "--target-site", target, "--model", model);
    builder.environment().put("TMPDIR", dir.resolve("tmp é").toString());
    builder.environment().put("LC_ALL", "C");
    return builder.directory(directory.toFile()).start();
  }

  private static String output(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(err).isZero();
    assertThat(err).doesNotContain("log4j", "WARN", "INFO");
    return out;
  }
}
