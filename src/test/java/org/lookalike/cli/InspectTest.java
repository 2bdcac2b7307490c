package org.lookalike.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.Run;

class InspectTest {
  @TempDir Path dir;

  @Test
  void showsColumnsVisitsDaysAndTheCommonestIds() throws IOException {
    Path log =
        write(
            "log.csv",
            "page,user_id,note,plays,ts\n"
                + "tent,ann,a,2.5,2026-03-09\n"
                + "map,ann,,1,2026-03-11\n"
                + "map,bob,b,1,\n"
                + "map,NULL,b,1,\n");
    Run run = Run.ok("inspect", "--input", log);

    assertThat(run.out())
        .contains(
            "format : UTF-8, separated by ',', header; user = column 2 'user_id'",
            "column 1 page : site  ('tent', 'map')\n"
                + "column 2 user_id : user  ('ann', 'bob', 'NULL')\n"
                + "column 3 note : not used",
            "column 4 plays : count",
            "column 5 ts : time",
            "# First visits\nann : tent  (amount 2.5, 2026-03-09)\n",
            "# All rows\nrows : 4 read = 3 used + 1 left out (1 without a user)",
            "days : 2026-03-09 to 2026-03-11  (2 days with visits, 1 undated row)",
            "# Commonest users\nann : 2 rows\nbob : 1 row\n",
            "# Commonest sites\nmap : 2 rows\n");
    assertThat(run.err()).contains("Missing values: 1 'NULL'");
    assertThat(Run.ok("inspect", "--input", log, "--format", "tsv").rows())
        .contains(List.of("All rows", "users", "2", ""));
  }

  @Test
  void samplesAllOverALargeLog() throws IOException {
    Path log =
        write(
            "log.csv",
            "user,site,date\n"
                + "u1,s1,2026-03-09\nu2,s1,2026-03-09\nu3,s1,2026-03-09\n".repeat(100_000)
                + "u4,s1,2026-04-01\n".repeat(200_000));

    assertThat(Run.ok("inspect", "--input", log).out())
        .contains("# Sample", "days : 2026-03-09 to 2026-04-01");
  }

  @Test
  void saysWhenTheShapeIsWrong() throws IOException {
    assertThat(
            Run.ok("inspect", "--input", write("a", "u1\ta b\nu2\tb c\nu3\ta\nu4\tc d\nu5\ta\n"))
                .err())
        .contains("nearly every user has one row");
    assertThat(
            Run.ok("inspect", "--input", write("b", "0\ts1\n".repeat(30) + "1\ts1\n2\ts1\n")).err())
        .contains("the user '0' has 93% of the rows");
  }

  @Test
  void showsTheLinesOfAFileThatItCannotCut() throws IOException {
    Run run = Run.of("inspect", "--input", write("a", "u1 s1\n"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("line 1 : 'u1 s1'");
    assertThat(run.err()).contains("--delimiter space").doesNotContain("lookalike inspect");
  }

  @Test
  void storedRatingsRememberTheirFiltersAndTheFormOfTheirIds() throws IOException {
    Path first = dir.resolve("first");
    Run.ok(
        "rate",
        "--input",
        write("1.csv", "user,site,kind\n101,s1,a\n"),
        "--where",
        "kind=a,b",
        "--output",
        first);
    List<Object> add =
        List.of(
            "rate", "--ratings", first, "--output", dir.resolve("next"), "--overwrite", "--input");

    assertThat(
            Run.ok(add, write("2.csv", "user,site,kind\n102,s1,a\n"), "--where", "kind = b,a")
                .err())
        .doesNotContain("warning");
    assertThat(
            Run.ok(add, write("3.csv", "user,site,kind\n101.0,s1,a\n"), "--null-values", "none")
                .err())
        .contains(
            "was made with --where kind=a,b, and the new logs are read with --null-values none",
            "'101.0'",
            "beside whole numbers in the stored ratings");
  }

  @Test
  void aFilterIsNeverSilentlyIgnored() {
    assertThat(
            Run.fails(2, "audience", "--ratings", dir, "--target-site", "s1", "--where", "kind=a"))
        .contains("cannot change stored ratings");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }
}
