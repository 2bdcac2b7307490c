package org.lookalike.input.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.input.Visit;

class DayParserTest {
  private static final List<String> ZONES =
      List.of("UTC", "+05:30", "America/Los_Angeles", "Australia/Lord_Howe", "Europe/Paris");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-09",
        "2026/3/9",
        "2026.03.09",
        "20260309",
        "20260309T101500Z",
        "202603091015",
        "20260309101500",
        "20260309101500123",
        "2026-03-09 23:59",
        "2026-03-09T23:59:60.123456789",
        "2026-03-10T00:30:00+01:00",
        "2026-03-08 20:00:00-08",
        "2026-03-09 10:00:00 UTC",
        "2026-03-10 00:30:00 +0100 CET",
        "2026-03-10T00:30+01:00[Europe/Paris]",
        "[08/Mar/2026:20:00:00 -0700]",
        "9 March 2026",
        "Mar 9, 2026 1:05 PM",
        "Mon, 09 Mar 2026 10:00:00 GMT",
        "2026-03-08 11:30 pm -01:00",
        "1773050400",
        "1773050400.75",
        "1773050400000",
        "1773050400000000",
        "1773050400000000000",
        "1.7730504E9"
      })
  void readsTheUsualForms(String time) {
    assertThat(parser(TimeStyle.USUAL, "UTC").dayOf(time))
        .isEqualTo(LocalDate.of(2026, 3, 9).toEpochDay());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "noon",
        "2026-02-29",
        "2026-13-01",
        "20261301",
        "0000-00-00",
        "2026-03",
        "10:15:00",
        "2026-03-09 25:00",
        "2026-03-09x",
        "2026-03-091",
        "2026-03-09 10:00 EST",
        "03/04/2026",
        "3/4/26",
        "1.77E+09",
        "17",
        "99999999999999999999",
        "[",
        "[]"
      })
  void neverGuesses(String time) {
    assertThat(parser(TimeStyle.USUAL, "UTC").dayOf(time)).isEqualTo(Visit.UNDATED);
  }

  @ParameterizedTest
  @CsvSource({
    "dd/MM/yyyy,9/3/2026 10:00",
    "MM/DD/YYYY,03/09/2026",
    "dd/MM/yy HH:mm,9/3/26 8:26",
    "%d.%m.%y,09.03.26",
    "%Y-%m-%dT%H%z,2026-03-10T00+0100",
    "yyMMddHH,26030910",
    "EEE MMM dd HH:mm:ss Z yyyy,Mon Mar 09 18:00:09 +0000 2026",
    "unix-days,20521",
    "excel-days,46090.5"
  })
  void readsByAPattern(String format, String time) {
    assertThat(parser(TimeStyle.parse(format), "UTC").dayOf(time))
        .isEqualTo(LocalDate.of(2026, 3, 9).toEpochDay());
  }

  @ParameterizedTest
  @ValueSource(strings = {"HH:mm", "yyyy-mm-dd HH", "yyyy-MM", "%Q", "iso", ""})
  void aPatternMustGiveADate(String format) {
    assertThat(TimeStyle.parse(format)).isNull();
  }

  @Property(seed = "21", tries = 100)
  void agreesWithJavaInEveryZone(@ForAll long seed) {
    Random random = new Random(seed);
    String zone = ZONES.get(random.nextInt(ZONES.size()));
    DayParser parser = parser(TimeStyle.USUAL, zone);
    DateTimeFormatter stamp = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH);
    long second = random.nextLong(400_000_000L, 4_000_000_000L);
    for (int i = 0; i < 300; i++, second += random.nextInt(100_000)) {
      Instant instant = Instant.ofEpochSecond(second);
      OffsetDateTime written =
          instant.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 56)));
      long day = LocalDate.ofInstant(instant, ZoneId.of(zone)).toEpochDay();
      for (String time :
          List.of(
              "" + second,
              second + "123",
              second + "123456",
              written.toString(),
              stamp.format(written))) {
        assertThat(parser.dayOf(time)).as(time).isEqualTo(day);
      }
      assertThat(parser.dayOf(written.toLocalDateTime().toString()))
          .isEqualTo(written.toLocalDate().toEpochDay());
    }
  }

  @Property(seed = "22", tries = 2000)
  void aDamagedTimeIsReadOrRefusedWithoutFailing(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder time =
        new StringBuilder(
            List.of("2026-03-09T10:00:00.5+01:00", "[09/Mar/2026:10:00:00 +0100]", "1.7730504E9")
                .get(random.nextInt(3)));
    time.setCharAt(random.nextInt(time.length()), "09:-/ T[]+.E".charAt(random.nextInt(12)));
    time.setLength(1 + random.nextInt(time.length()));

    assertThat(parser(TimeStyle.USUAL, "Europe/Paris").dayOf(time.toString()))
        .matches(day -> day == Visit.UNDATED || Days.checked(day) == day);
  }

  private static DayParser parser(TimeStyle style, String zone) {
    return new DayParser(new TimeSource(0, Visit.UNDATED, false, style, ZoneId.of(zone), false));
  }
}
