package org.lookalike;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** A seeded log of users in four interest groups, each of whom is active for about ten days. */
public record DatedLog(List<Line> lines) {
  /** Day 0. */
  public static final LocalDate START = LocalDate.of(2026, 3, 1);

  public record Line(String user, String site, int day, double amount) {}

  public static DatedLog of(long seed, int visits, int days) {
    Random random = new Random(seed);
    List<Line> lines = new ArrayList<>();
    while (lines.size() < visits) {
      int user = random.nextInt(visits / 10);
      int day = user * 7 % (days + 10) - random.nextInt(11);
      int site =
          random.nextInt(4) == 0
              ? random.nextInt(40)
              : user / 3 % 4 * 10 + random.nextInt(1 + random.nextInt(10));
      if (day >= 0 && day < days) {
        lines.add(new Line("u" + user, "s" + site, day, (1 + random.nextInt(12)) / 4.0));
      }
    }
    return new DatedLog(lines);
  }

  public static String day(int day) {
    return START.plusDays(day).toString();
  }

  public DatedLog where(Predicate<Line> kept) {
    return new DatedLog(lines.stream().filter(kept).toList());
  }

  /** Returns the flags that read it. */
  public List<Object> writeTo(Path file) throws IOException {
    List<String> text = new ArrayList<>(List.of("user,site,date,count"));
    lines.forEach(
        line -> text.add(line.user + "," + line.site + "," + day(line.day) + "," + line.amount));
    return List.of("--input", Files.write(file, text));
  }
}
