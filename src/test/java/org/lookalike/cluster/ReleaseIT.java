package org.lookalike.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseIT {
  @Test
  void theUnpackedArchiveRunsFromAnotherDirectory(@TempDir Path elsewhere) throws Exception {
    Path home = Files.createDirectory(elsewhere.resolve("my tools"));
    Program.run(
            new ProcessBuilder(
                    "tar", "xzf", System.getProperty("release.archive"), "--strip-components=1")
                .directory(home.toFile()))
        .succeeded();
    List<String> args =
        List.of("--input", home + "/hdfs-layout/logs", "--target-site", "camping.example");
    ProcessBuilder launcher = new ProcessBuilder(home + "/bin/lookalike");
    launcher.command().addAll(args);

    Program run = Program.run(launcher.directory(elsewhere.toFile())).succeeded();

    assertThat(run.out()).isNotEmpty().isEqualTo(Program.locally(args).out());
    assertThat(home.resolve("jobs/coordinator.xml")).isRegularFile();
    assertThat(home.resolve("bin/deploy")).isExecutable();
    assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**{oozie,mrunit,junit}*");
  }

  @Test
  void hadoopsOptionsWorkBehindAnOldCommonsCli(@TempDir Path dir) throws Exception {
    // As in commons-cli 1.0, which some tools put first, the class has no builder.
    Path source =
        Files.writeString(
            dir.resolve("Option.java"), "package org.apache.commons.cli; public class Option {}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", dir.toString(), source.toString()))
        .isZero();
    ProcessBuilder rate =
        new ProcessBuilder(
            Program.JAVA_HOME + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            dir + ":" + Program.JAR + ":" + Program.PROJECT + "/target/lib/*",
            "org.lookalike.Lookalike",
            "rate",
            "--input=" + Program.SAMPLE.resolve("logs/2026-01-01"),
            "--output=" + dir.resolve("ratings"),
            "-Dmapreduce.job.reduces=2");

    Program.run(rate).succeeded();
    rate.command().addAll(List.of("-files", source.toString()));

    assertThat(dir.resolve("ratings/part-r-00001")).exists();
    assertThat(Program.run(rate).err()).contains("an old commons-cli").doesNotContain("\tat ");
  }

  @Test
  void theJobJarHasNoClassThatCouldClashWithAClusters() throws Exception {
    try (JarFile jar = new JarFile(Program.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/lookalike/"));
    }
  }
}
