package org.lookalike.ratings;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class CalendarTest {
  private static final int START = (int) LocalDate.of(2026, 3, 1).toEpochDay();

  private static Calendar tenDays() {
    Calendar calendar = new Calendar();
    for (int day = 0; day < 10; day++) {
      calendar.add(START + day, 100, 100);
    }
    return calendar;
  }

  @Test
  void manyDatesYearsAheadAreStraysToo() {
    Calendar calendar = tenDays();
    calendar.add((int) LocalDate.of(2199, 1, 1).toEpochDay(), 300, 300);
    assertThat(calendar.lastOrdinaryDay()).isEqualTo(START + 9);
    assertThat(calendar.describeStrays()).contains("2199-01-01", "2026-03-10");
  }

  @Test
  void aLogThatResumesAfterYearsHasNoStrays() {
    Calendar calendar = tenDays();
    calendar.add(START - 2000, 3000, 3000);
    assertThat(calendar.describeStrays()).isNull();
  }

  @Test
  void anEarlyStrayDoesNotPutAFirstImportAfterTheCut() {
    Calendar calendar = tenDays();
    calendar.add(START, 9000, 9000);
    assertThat(calendar.cutAfterStrays()).isEqualTo(START + 1);
    calendar.add(365, 1, 1);
    assertThat(calendar.cut()).isEqualTo(START);
    assertThat(calendar.cutAfterStrays()).isEqualTo(START + 1);
    assertThat(tenDays().cutAfterStrays()).isEqualTo(tenDays().cut());
  }
}
