package org.lookalike.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtfulLogsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\N",
        "NULL",
        "null",
        " Null ",
        "\"NA\"",
        "n/a",
        "NaN",
        "None",
        "undefined",
        "(not set)",
        "00000000-0000-0000-0000-000000000000"
      })
  void aMarkerIsNobodyAndNoSite(String marker) throws IOException {
    Parsed parsed = read(marker + ",s1|u1,s1|u2," + marker + "|NAN1,Nona");

    assertThat(parsed.pairs()).containsExactly("u1|s1", "NAN1|Nona");
    assertThat(parsed.counts)
        .containsEntry(RowCount.NO_USER, 1L)
        .containsEntry(RowCount.NO_SITE, 1L);
    assertThat(parsed.messages()).contains("Missing values: 2 '");
  }

  @Test
  void theMarkersCanBeReplacedOrTurnedOff() throws IOException {
    String log = "user,site|NA,s1|-1,s1|anónimo,s1|u1,s1";

    assertThat(read(log, "--null-values", "none").pairs()).hasSize(4);
    assertThat(read(log, "--null-values=-1,ANÓNIMO").pairs()).containsExactly("NA|s1", "u1|s1");
  }

  @Test
  void aMarkerIsAMissingCountRatingOrTime() throws IOException {
    String log = "user,site,count,time|u1,s1,NULL,\\N|u2,s1,3,2026-03-09";
    Parsed parsed = read(log, "--time-column", "time");

    assertThat(parsed.visits).containsExactly("u1|s1|1.0", "u2|s1|3.0");
    assertThat(parsed.days).containsExactly("undated", "2026-03-09");
    assertThat(read(log, "--rating-column", "count").counts).containsEntry(RowCount.NO_RATING, 1L);
  }

  @Test
  void aFirstRowOfMarkersIsNoHeader() throws IOException {
    assertThat(read("NA,shop" + "|u1,s1".repeat(30)).counts).containsEntry(RowCount.NO_USER, 1L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "visits.site,visits.user_id",
        "item_id:token,user_id:token",
        "db.t.page,db.t.visitor",
        "v::url:chararray,v::user:chararray"
      })
  void namesMayHaveAPrefixOrAType(String header) throws IOException {
    Parsed parsed = read(header + "|tent,ann|map,bob");

    assertThat(parsed.pairs()).containsExactly("ann|tent", "bob|map");
    assertThat(parsed.messages()).doesNotContain("warning");
  }

  @Test
  void idsThatLookLikePrefixedNamesAreIds() throws IOException {
    assertThat(read("ann,shop.site|bob,news.page").pairs()).hasSize(2);
    assertThat(read("user:1,item:5|user:2,item:6").pairs()).hasSize(2);
  }

  @Test
  void aFlagFindsANameBehindItsPrefix() throws IOException {
    assertThat(
            read("t.who,t.what,t.kind|ann,tent,a", "--user-column", "who", "--site-column", "what")
                .pairs())
        .containsExactly("ann|tent");
  }

  @Test
  void aFileWithOtherColumnsIsNamedButAnotherOrderIsFine() throws IOException {
    Parsed.write(dir.resolve("a.csv"), "userId,movieId", "u1,m1", "u2,m2", "u3,m3", "u4,m4");
    Parsed.write(dir.resolve("b.csv"), "MovieID,UserID", "m1,u1");
    assertThat(Parsed.of(dir).messages()).doesNotContain("warning");
    assertThat(Parsed.of(dir, "--user-column", "1", "--site-column", "2").messages())
        .contains("b.csv has the columns");

    Parsed.write(dir.resolve("c.csv"), "movieId,title", "m1,Up");
    assertThat(Parsed.of(dir).messages())
        .contains("c.csv has the columns 'movieId, title', but", "'title' for the user");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "101.0,s1;101.0",
        "u9,7.00;7.00",
        "4.10002E+14,s1;4.10002E+14",
        "u9,1e+05;1e+05",
        "1.2345678E7,s1;1.2345678E7",
        "\"4,1E+14\",s1;4,1E+14"
      })
  void damagedIdsAreShownWhereverTheyAreAndNeverRewritten(String row, String id)
      throws IOException {
    Parsed parsed = read("user,site" + "|101,7".repeat(50_000) + "|" + row);

    assertThat(parsed.messages()).contains("warning: 1 row with a", "'" + id + "'", "line 50002");
    assertThat(parsed.visits.get(50_000)).contains(id);
  }

  @Test
  void soundIdsWithPointsGetNoWarning() throws IOException {
    assertThat(read("user,site|10.0.0.0,2.0|1.2.3.4,3.1|12e45,c++11|7,v1.0").messages())
        .doesNotContain("warning");
  }

  @Test
  void aRowThatEndsBeforeItsSiteHasNone() throws IOException {
    Parsed headed =
        read(
            "id\tquery\turl|u1\tword|u1\tword\ts1|stray",
            "--user-column",
            "id",
            "--site-column",
            "url");
    Parsed bare =
        read("u1\tq|u2\tq|u3\tq|u1\tq\t1\ts1", "--user-column", "1", "--site-column", "4");
    Parsed lone = read("u1\ts1|u2|u30|u4\ts2");

    assertThat(headed.counts)
        .containsEntry(RowCount.NO_SITE, 1L)
        .containsEntry(RowCount.MALFORMED, 1L);
    assertThat(bare.pairs()).containsExactly("u1|s1");
    assertThat(bare.counts).containsEntry(RowCount.NO_SITE, 3L);
    assertThat(lone.counts).containsEntry(RowCount.NO_SITE, 2L);
  }

  @Test
  void jsonIsNotCutAtItsPunctuation() throws IOException {
    Parsed parsed = read("{\"user\": \"a\", \"agent\": \"X11; Linux\"}");
    assertThat(parsed.pairs()).containsExactly("a|X11; Linux");
    assertThat(parsed.messages()).contains("takes 'agent' for the site");
    assertThatThrownBy(() -> read("{\"a\": 1, \"b\": 2}")).hasMessageContaining("cannot tell");
  }

  /** A bar ends each line. */
  private Parsed read(String lines, String... flags) throws IOException {
    return Parsed.of(Parsed.write(dir.resolve("log.txt"), lines.split("\\|")), flags);
  }
}
