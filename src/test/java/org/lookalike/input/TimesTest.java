package org.lookalike.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  @TempDir Path dir;

  @Test
  void aKnownNameGivesTheTimeAndNeverABadRow() throws IOException {
    Path log =
        write(
            "a.csv",
            "user,site,time,Date\n"
                + "a,x,10:00,2026-03-09\n"
                + "b,x,11:00,soon\n"
                + "c,é,12:00, 2026-03-10 \n"
                + "d,x,1:00,2026-03-11\n"
                + "e,x,1:00,2026-03-11\n"
                + "f,x,,\n");
    Parsed parsed = Parsed.of(log);

    assertThat(parsed.days)
        .containsExactly(
            "2026-03-09", "undated", "2026-03-10", "2026-03-11", "2026-03-11", "undated");
    assertThat(parsed.counts)
        .containsEntry(RowCount.UNDATED, 2L)
        .doesNotContainKey(RowCount.MALFORMED);
    assertThat(parsed.messages()).contains("time = column 4 'Date'");
    assertThat(Parsed.of(log, "--time-column", "none").days).containsOnly("undated");
  }

  @Test
  void aBadTimeInANamedColumnIsAMalformedRow() throws IOException {
    Parsed parsed =
        Parsed.of(
            write("a.tsv", "u1\ts1\t1773050400\nu2\ts1\t2026-02-30\nu3\ts1\t\n"),
            "--time-column",
            "3");

    assertThat(parsed.days).containsExactly("2026-03-09", "undated");
    assertThat(parsed.notes.get(0).describe())
        .contains("line 2: the time '2026-02-30'", "--time-format");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-09,2026-03-09",
    "dt=2026-03-09/hour=10,2026-03-09",
    "2026/03/09,2026-03-09",
    "ds=20260309,2026-03-09",
    "year=2026/month=3/day=9,2026-03-09",
    "2025-01-01/logs/2026-03-09,2026-03-09",
    "2026/03,undated",
    "p_year=2026/p_month=03/p_day=09,2026-03-09",
    "year=2026/month=3/shard=20,undated",
    "year=2026/week=10/day=3,undated",
    "dt=2026-03-09/store=20190301,2026-03-09",
    "dt=2026-03-09/cohort=2019-03-01,2026-03-09",
    "batch=2026-03-09,2026-03-09",
    "2026-10-01/events/batch=2026-03-09,2026-03-09",
    "store=20190301,undated",
    "2026-02-30,undated",
    "run-2026-03-09x,undated"
  })
  void aDirectoryGivesTheDay(String directory, String day) throws IOException {
    write(directory + "/01", "u1\ts1\nu2\té\n");

    assertThat(Parsed.of(dir, "--time-zone", "America/Denver").days).containsExactly(day, day);
  }

  @Test
  void aColumnOutranksTheDirectoryUnlessTheDirectoryIsNamed() throws IOException {
    write("dt=2026-03-09/a.csv", "user,site,ts\na,x,2026-03-08\n");

    assertThat(Parsed.of(dir).days).containsExactly("2026-03-08");
    assertThat(Parsed.of(dir, "--time-column", "dt").days).containsExactly("2026-03-09");
  }

  @Test
  void anAccessLogsStampIsOnADayOfTheZone() throws IOException {
    Path log =
        write(
            "access.log", "192.0.2.1 - - [09/Mar/2026:20:00:00 -0700] \"GET /a HTTP/1.1\" 200 5\n");

    assertThat(Parsed.of(log).days).containsExactly("2026-03-10");
    assertThat(Parsed.of(log, "--time-zone", "America/Denver").days).containsExactly("2026-03-09");
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessed() throws IOException {
    String doubtful = "user,site,date\n" + "a,x,03/04/2026\n".repeat(300);
    Path log = write("a.csv", doubtful);

    assertThatThrownBy(() -> Parsed.of(log, "--time-column", "date"))
        .hasMessageContainingAll("'03/04/2026'", "--time-format dd/MM/yyyy");
    assertThat(Parsed.of(log).days).containsOnly("undated");
    assertThat(Parsed.of(log, "--time-format", "dd/MM/yyyy").days).containsOnly("2026-04-03");

    write("a.csv", doubtful + "a,x,03/13/2026\n");
    assertThat(Parsed.of(log, "--time-column", "date").days)
        .containsOnly("2026-03-04", "2026-03-13");

    write("a.csv", doubtful);
    write("b.csv", "user,site,date\na,x,13/04/2026\n");
    assertThat(Parsed.of(dir).days).containsOnly("2026-04-03", "2026-04-13");
  }

  @Test
  void numbersThatAreNotPresentUnixTimesAreNoticed() throws IOException {
    assertThat(Parsed.of(write("a.csv", "user,site,dt\na,x,2026030923\n")).days)
        .containsExactly("2026-03-09");

    Path log = write("a.csv", "user,site,day\na,x,17\n");
    assertThat(Parsed.of(log).days).containsExactly("undated");
    assertThat(Parsed.of(log, "--time-column", "day").messages())
        .contains("--time-format unix-days");
    assertThat(Parsed.of(log, "--time-format", "unix-days").days).containsExactly("1970-01-18");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.writeString(dir.resolve(name), text);
  }
}
