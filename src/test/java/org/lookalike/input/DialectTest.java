package org.lookalike.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lookalike.cli.TypedFlags;
import org.lookalike.input.log.Filters;
import org.lookalike.input.log.LogOptions;
import org.lookalike.input.text.TextOptions;
import org.lookalike.input.time.DayWindow;
import org.lookalike.input.time.TimeOptions;

class DialectTest {
  private static final String PLAIN = "José\t007\nu2\tcafé 1\nu2\t7\n";
  private static final List<String> VISITS = List.of("José|007|1.0", "u2|café 1|1.0", "u2|7|1.0");

  @TempDir Path dir;

  static Stream<Arguments> sameData() {
    Stream<Arguments> texts =
        Stream.of(
                PLAIN,
                "\uFEFF" + PLAIN,
                PLAIN.replace("\n", "\r\n"),
                PLAIN.replace("\n", "\r"),
                PLAIN.strip(),
                PLAIN.replace("\n", "\n\n \t \n") + "\u001a",
                PLAIN.replace("\t", ","),
                PLAIN.replace("\t", " ; "),
                PLAIN.replace("\t", "\u00a0|"),
                PLAIN.replace("\t", "*"),
                PLAIN.replace("\t", "::"),
                PLAIN.replace("\n", "\t\n"),
                PLAIN.replaceAll("([^\t\n]+)", "\"$1\"").replace("\t", ", "),
                "USER_ID\tSite\n" + PLAIN,
                "Visits, March 2026\n\nuser\tsite\n" + PLAIN,
                "sep=;\nuser;site\n" + PLAIN.replace("\t", ";"),
                "Export,,\n,user,site\n" + PLAIN.replaceAll("(.*)\t", ",$1,"),
                "time,page,visitor\n" + PLAIN.replaceAll("(.*)\t(.*)", "noon,$2,$1"),
                "user\tsite\n" + PLAIN.replaceFirst("\n", "\n\uFEFFUser\tSITE\n"))
            .map(text -> arguments(text, UTF_8));
    return Stream.concat(
        texts,
        Stream.of(
            arguments("\uFEFF" + PLAIN, UTF_16LE),
            arguments("\uFEFFuser\tsite\r\n" + PLAIN, UTF_16BE),
            arguments(PLAIN, UTF_16LE),
            arguments("\uFEFF" + PLAIN, Charset.forName("UTF-32LE")),
            arguments(PLAIN, Charset.forName("windows-1252"))));
  }

  @ParameterizedTest
  @MethodSource
  void sameData(String text, Charset charset) throws IOException {
    Parsed parsed = parse(text.getBytes(charset), LogOptions.DETECT);

    assertThat(parsed.visits).isEqualTo(VISITS);
    assertThat(parsed.counts).doesNotContainKey(RowCount.MALFORMED);
  }

  @Test
  void readsTreesOfFilesThatDifferInFormAndCompression() throws IOException {
    Path day = Files.createDirectories(dir.resolve("año 2026, [x]/01:02"));
    Files.write(day.resolve("a.gz"), gzip("site,user\n007,José\n", "café 1,u2\n"));
    try (OutputStream out =
        new BZip2CompressorOutputStream(Files.newOutputStream(day.resolve("b:1.bz2")))) {
      out.write("user\tsite\nu2\t7".getBytes(UTF_8));
    }
    for (String ignored : List.of("_SUCCESS", ".hidden", "c.tsv._COPYING_")) {
      Files.writeString(day.resolve(ignored), "no\tvisit\n");
    }
    Files.writeString(day.resolve("empty.tsv"), "");
    Files.writeString(day.resolve("header.tsv"), "user\tsite\n");

    assertThat(Parsed.of(dir, LogOptions.DETECT).visits).isEqualTo(VISITS);
    assertThat(Parsed.of(day.getParent(), LogOptions.DETECT).visits).isEqualTo(VISITS);
  }

  @Test
  void accountsForEveryRow() throws IOException {
    String log =
        "user,site,count\n"
            + "a,x,2.5\n"
            + ",x,1\n"
            + "b,,1\n"
            + "b,x,0\n"
            + "b,x,-1\n"
            + "b,x,many\n"
            + "b\n"
            + "b,x,1,2\n"
            + "\"b,x,1\n\n"
            + "b,y\n"
            + "b,z,\n";
    Parsed parsed = parse(log.getBytes(UTF_8), LogOptions.DETECT);

    assertThat(parsed.visits).containsExactly("a|x|2.5", "b|y|1.0", "b|z|1.0");
    assertThat(parsed.counts)
        .isEqualTo(
            Map.of(
                RowCount.READ,
                12L,
                RowCount.USED,
                3L,
                RowCount.NO_USER,
                1L,
                RowCount.NO_SITE,
                1L,
                RowCount.NOT_POSITIVE,
                2L,
                RowCount.MALFORMED,
                4L,
                RowCount.EMPTY,
                1L));
    assertThat(parsed.notes).extracting(RowReport::line).containsExactly(7L, 8L, 9L, 10L);
    assertThat(parsed.notes.get(0).describe())
        .endsWith("line 7: the count 'many' is not a number: 'b,x,many'");
  }

  @Test
  void badBytesNeverMergeIds() throws IOException {
    byte[] mixed = ("a\u00c3\u00a9\tx\na\u00ff\tx\na\u00fe\tx\n").getBytes(ISO_8859_1);
    byte[] loneSurrogate = {-1, -2, 'a', 0, 9, 0, 0, (byte) 0xD8, 10, 0, 'b', 0, 9, 0, 'x', 0};

    Parsed parsed = parse(mixed, LogOptions.DETECT);
    assertThat(parsed.visits).containsExactly("aé|x|1.0");
    assertThat(parsed.notes).hasSize(2).allMatch(note -> note.text().contains("--encoding"));
    assertThat(parse(loneSurrogate, LogOptions.DETECT).visits).containsExactly("b|x|1.0");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Москва", "Shift_JIS,表示表示"})
  void otherCodePagesAreNeverGuessed(Charset charset, String id) throws IOException {
    byte[] log = (id + "\ts1\n").getBytes(charset);

    assertThat(parse(log, LogOptions.DETECT).visits).isEmpty();
    assertThat(parse(log, options(new TextOptions(charset, null, null, true), null, null)).visits)
        .containsExactly(id + "|s1|1.0");
  }

  @Test
  void quotesInTabSeparatedTextAreUsuallyText() throws IOException {
    byte[] log = "u1\t\"Weird Al\" Y\nu2\t5'9\"\nu3\t\"open\nu4\t\"whole\"\n".getBytes(UTF_8);

    assertThat(parse(log, LogOptions.DETECT).visits)
        .containsExactly("u1|\"Weird Al\" Y|1.0", "u2|5'9\"|1.0", "u3|\"open|1.0", "u4|whole|1.0");
    assertThat(parse(log, options(new TextOptions(null, null, null, false), null, null)).visits)
        .endsWith("u4|\"whole\"|1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5|1.5",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1 234|1234.0",
        "+2|2.0",
        "1e2|100.0",
        ".5|0.5"
      })
  void readsNumbersAsPeopleWriteThem(String written, String value) throws IOException {
    assertThat(
            parse(("user;site;visits\na;x;" + written).getBytes(UTF_8), LogOptions.DETECT).visits)
        .containsExactly("a|x|" + value);
  }

  static Stream<Arguments> ambiguous() {
    return Stream.of(
        arguments("a1,b1,3\na2,b2,4\n", "Its first row: 1 'a1', 2 'b1', 3 '3'"),
        arguments(
            "who,where,when\n" + "a1,b1,3\n".repeat(5), "Its header: 1 'who', 2 'where', 3 'when'"),
        arguments("site,count,date\ns,1,2026-01-02\n", "--user-column"),
        arguments("email,product,device\na@x.example,p1,mobile\n", "--user-column"),
        arguments(
            "Mar 1 web: 192.0.2.1 - - [10/Oct/2026:13:55:36 +0000] \"GET /a HTTP/1.1\" 200 5\n",
            "--delimiter"),
        arguments("a1,b|c\na2,d|e\n", "--delimiter"),
        arguments("user;site;count\na;x;1,234\n", "--decimal-mark"),
        arguments("client\tnews\nalice\tshop\n", "--header"),
        arguments("just words\n", "--delimiter"),
        arguments("user\tsite\n", "the input is empty"),
        arguments("PK\3\4zip", "zip archive"),
        arguments("a\t" + "x".repeat(1 << 20) + "\n", "limit of 1 MiB"),
        arguments(
            "a1\tb\n".repeat(100_000) + "x".repeat(3 << 20), "limit of 1 MiB at byte 500,000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void ambiguous(String text, String message) {
    assertThatThrownBy(() -> parse(text.getBytes(UTF_8), LogOptions.DETECT))
        .hasMessageContaining(message)
        .hasMessageContaining("log.txt");
  }

  @Test
  void anOverlongIdIsAMalformedRow() throws IOException {
    Parsed parsed =
        parse(
            ("1".repeat(4096) + "\tx\n" + "1".repeat(4097) + "\tx\n").getBytes(UTF_8),
            LogOptions.DETECT);

    assertThat(parsed.visits).hasSize(1);
    assertThat(parsed.notes).singleElement().matches(note -> note.text().contains("4 KiB"));
  }

  @Test
  void aTruncatedGzipFileIsNamedWhereverItIsCut() throws IOException {
    byte[] whole = gzip(PLAIN);
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> parse(cut, LogOptions.DETECT))
          .hasMessageContaining("log.txt: it ends in the middle");
    }
  }

  @Test
  void aSecondGzipMemberCutInItsHeaderIsNamed() throws IOException {
    byte[] cut = Arrays.copyOf(gzip(PLAIN, PLAIN), gzip(PLAIN).length + 5);

    assertThatThrownBy(() -> parse(cut, LogOptions.DETECT))
        .hasMessageContaining("log.txt: it ends in the middle");
  }

  @Test
  void choosesColumnsByNameOrNumber() throws IOException {
    byte[] log = "Nr,Who Name,Repo,URL\n1,ann,r1,u1\n".getBytes(UTF_8);

    assertThat(parse(log, options(TextOptions.DETECT, "who_name", "3")).visits)
        .containsExactly("ann|r1|1.0");
    assertThatThrownBy(() -> parse(log, options(TextOptions.DETECT, "1", "5")))
        .hasMessageContaining("no column 5");
    assertThatThrownBy(() -> parse(log, options(TextOptions.DETECT, "nobody", "3")))
        .hasMessageContaining("'nobody'");
  }

  @Test
  void wordsInAVisitDoNotMakeItAHeader() throws IOException {
    byte[] log = "u1,s1,ad,guest\nu2,s2,movie,member\nu3,s1,ad,member\n".getBytes(UTF_8);

    assertThat(parse(log, options(TextOptions.DETECT, "1", "2")).visits).hasSize(3);
    assertThatThrownBy(() -> parse(log, LogOptions.DETECT)).hasMessageContaining("Its first row");
  }

  @Test
  void filesWithoutAHeaderLearnFromThoseWithOne() throws IOException {
    Files.writeString(dir.resolve("long"), "who,where\n" + "1,2\n".repeat(5));
    Files.writeString(dir.resolve("short"), "who,where\n3,4\n");
    assertThat(Parsed.of(dir, LogOptions.DETECT).visits).containsOnly("1|2|1.0", "3|4|1.0");

    Files.writeString(dir.resolve("long"), "site,user\n1,2\n");
    assertThatThrownBy(() -> Parsed.of(dir, LogOptions.DETECT))
        .hasMessageContaining("short has no header");
  }

  @Test
  void aDoubtfulCountBeyondTheSampleIsNotGuessed() throws IOException {
    Parsed parsed =
        parse(
            ("user;site;count\n" + "a;x;1\n".repeat(300) + "b;x;1.234\nc;x;1.5\n").getBytes(UTF_8),
            LogOptions.DETECT);

    assertThat(parsed.visits).endsWith("a|x|1.0", "c|x|1.5");
    assertThat(parsed.notes)
        .singleElement()
        .matches(note -> note.text().contains("--decimal-mark"));
  }

  @Test
  void readsAccessLogs() throws IOException {
    byte[] log =
        """
        192.0.2.1 - ann [10/Oct/2026:13:55:36 -0700] "GET /shop/tents/7?ref=a,b HTTP/1.1" 200 2326
        192.0.2.2 - - [10/Oct/2026:13:55:37 -0700] "GET / HTTP/1.1" 304 - "-" "Agent \\"x\\", y"
        192.0.2.3 - bo b [10/Oct/2026:13:55:38 -0700] "-" 408 0
        192.0.2.4 - - [10/Oct/2026:13:55:39 -0700] "GET /cut
        """
            .getBytes(UTF_8);
    LogOptions byUser = TypedFlags.logOptions("--user-column", "user", "--path-segments", "2");

    Parsed parsed = parse(log, LogOptions.DETECT);
    assertThat(parsed.visits).containsExactly("192.0.2.1|/shop/tents/7|1.0", "192.0.2.2|/|1.0");
    assertThat(parsed.counts)
        .containsEntry(RowCount.NO_SITE, 1L)
        .containsEntry(RowCount.MALFORMED, 1L);
    assertThat(parse(log, byUser).visits).containsExactly("ann|/shop/tents|1.0");
  }

  private Parsed parse(byte[] content, LogOptions options) throws IOException {
    return Parsed.of(Files.write(dir.resolve("log.txt"), content), options);
  }

  private static LogOptions options(TextOptions text, String user, String site) {
    return new LogOptions(
        text,
        user,
        site,
        null,
        false,
        DecimalMark.UNKNOWN,
        null,
        Filters.NONE,
        TimeOptions.DETECT,
        DayWindow.ALL);
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
