package org.lookalike.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job jar keeps only the classes that it seems to use, and the libraries find some by name. */
class PackagedTablesIT {
  static final Path TABLES = Program.PROJECT.resolve("src/test/resources/tables");

  @TempDir Path dir;

  @Test
  void jarReadsEveryCodecAndEncoding() throws Exception {
    List<String> rate =
        new ArrayList<>(List.of("rate", "--output=" + dir.resolve("out"), "--allow-repeats"));
    try (Stream<Path> files = Files.list(TABLES)) {
      files
          .filter(file -> file.getFileName().toString().matches(".*-(visits|types).*"))
          .forEach(file -> rate.add("--input=" + file));
    }
    assertThat(Program.locally(rate).err())
        .contains("Rows: 72,018 read = 72,012 used + 6 left out");
  }

  @Test
  void jarHoldsNoClassOutsideItsOwnPackages() throws IOException {
    try (ZipFile jar = new ZipFile(Program.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/lookalike/"));
    }
  }

  @Test
  void runOnTextLoadsNoneOfTheLibraries() throws Exception {
    Path loaded = dir.resolve("classes");
    Program.run(
            new ProcessBuilder(
                Program.JAVA_HOME + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=" + loaded,
                "-cp",
                Program.JAR + ":" + Program.PROJECT + "/target/lib/*",
                "org.lookalike.Lookalike",
                "audience",
                "--input=" + Program.SAMPLE.resolve("logs"),
                "--catalog=" + Program.SAMPLE.resolve("catalog"),
                "--target-site=camping.example"))
        .succeeded();
    assertThat(Files.readAllLines(loaded))
        .anyMatch(line -> line.contains("org.lookalike.input.log.LogReader"))
        .noneMatch(
            line ->
                line.matches(
                    ".*lookalike\\.shaded\\.(parquet|orc|avro|threeten|jackson\\.databind).*"));
  }
}
