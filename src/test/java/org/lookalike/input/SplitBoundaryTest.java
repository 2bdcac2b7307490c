package org.lookalike.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lookalike.input.log.LogOptions;
import org.lookalike.mapreduce.FileSlice;

class SplitBoundaryTest {
  private static final List<String> DELIMITERS = List.of("\t", ",", ";", "::", "|");
  private static final List<String> BREAKS = List.of("\n", "\r\n", "\r");
  private static final List<String> IDS =
      List.of("1", "007", "é", "日本", "a b", "x:y", "say \"hi\"", "a-long-id-of-many-bytes");

  /** A log, and the visits that it was written from. */
  private record Written(String text, String delimiter, List<String> visits) {
    static Written random(Random random, boolean spanLines) {
      String delimiter = pick(random, DELIMITERS);
      String end = pick(random, BREAKS);
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "\uFEFF" : "");
      text.append(random.nextBoolean() ? "A title" + end : "");
      text.append(String.join(delimiter, "user", "site", "note")).append(end);
      List<String> visits = new ArrayList<>();
      for (int rows = 1 + random.nextInt(6); rows > 0; rows--) {
        String user = pick(random, IDS);
        String site = pick(random, IDS) + (random.nextInt(4) == 0 ? delimiter + "z" : "");
        String note =
            spanLines && random.nextBoolean()
                ? end + "fake" + delimiter + "row" + delimiter + end
                : "n";
        visits.add(user + "|" + site + "|1.0");
        text.append(
            String.join(delimiter, field(random, user), field(random, site), field(random, note)));
        text.append(rows > 1 || random.nextBoolean() ? end.repeat(1 + random.nextInt(2)) : "");
      }
      return new Written(text.toString(), delimiter, visits);
    }

    private static String field(Random random, String value) {
      boolean quoted = random.nextInt(4) == 0 || !value.matches("[^\"\t,;|:\r\n]*");
      return quoted
          ? '"' + value.replace("\"", "\"\"") + '"'
          : random.nextInt(5) == 0 ? " " + value + " " : value;
    }

    private static String pick(Random random, List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }

  @Property(seed = "11", tries = 60)
  void everyCutGivesTheSameVisitsOrSaysThatItCannot(@ForAll long seed, @ForAll boolean spanLines)
      throws IOException {
    Written log = Written.random(new Random(seed), spanLines);
    Path file = Files.writeString(Files.createTempFile("split", ".log"), log.text());
    try {
      FileSlice whole = new Parsed().detect(file, LogOptions.DETECT).get(0).slice(true);
      Parsed uncut = new Parsed().read(whole);
      assertThat(uncut.visits).isEqualTo(log.visits());
      for (long cut = 1; cut < whole.length(); cut++) {
        Parsed parsed =
            new Parsed()
                .read(new FileSlice(whole.file(), 0, cut, true, whole.descriptor()))
                .read(
                    new FileSlice(
                        whole.file(), cut, whole.length() - cut, true, whole.descriptor()));
        if (parsed.notes.stream().anyMatch(note -> note.kind() == RowReport.Kind.MISCUT)) {
          assertThat(spanLines).isTrue();
        } else {
          assertThat(parsed.visits).as("cut at %d of %s", cut, log.text()).isEqualTo(log.visits());
          assertThat(parsed.counts).isEqualTo(uncut.counts);
        }
      }
    } finally {
      Files.delete(file);
    }
  }
}
