package org.lookalike.ratings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.Run;

/** A large log's times are read only by a run that can use them. */
class UnusedTimesTest {
  private static final String SKIPPED = "Times are not read";
  private static final List<String> ASK =
      List.of("--target-site", "s1", "--model", "ridge", "--format", "tsv");

  @TempDir static Path dir;
  private static Path large;

  @BeforeAll
  static void writeLargeLog() throws IOException {
    large = log("large.csv", 18_000);
  }

  /** A visit takes about 1 KB. */
  private static Path log(String name, int rows) throws IOException {
    Path file = dir.resolve(name);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("user,site,time\n");
      for (int i = 0; i < rows; i++) {
        out.write("%01000d,s%d,2026-03-%02d\n".formatted(i % 4001, i * 7 % 23, 1 + i % 20));
      }
    }
    return file;
  }

  @Test
  void theAudienceIsTheSameWithoutThem() {
    Run skipping = Run.ok("--input", large, ASK);
    Run reading = Run.ok("--input", large, ASK, "--time-column", "time");

    assertThat(skipping.err()).contains(SKIPPED);
    assertThat(reading.err()).doesNotContain(SKIPPED);
    assertThat(skipping.out()).isNotEmpty().isEqualTo(reading.out());
  }

  @Test
  void aLogJustUnderTheSizeKeepsThem() throws IOException {
    assertThat(Run.ok("--input", log("small.csv", 15_000), ASK).err()).doesNotContain(SKIPPED);
  }

  @Test
  void aRunThatUsesOrStoresDaysKeepsThem() {
    for (List<?> flags :
        List.of(
            List.of(ASK, "--last-days", "10"),
            List.of(ASK, "--work-dir", dir.resolve("work")),
            List.of("--target-site", "s1", "--model", "forecast"),
            List.of("rate", "--output", dir.resolve("ratings")))) {
      assertThat(Run.ok(flags, "--input", large).err())
          .doesNotContain(SKIPPED)
          .contains("2026-03-20");
    }
  }
}
