package org.lookalike.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.input.log.LogOptions;
import org.lookalike.mapreduce.FileSlice;

class WebLogsTest {
  private static final String STAMP = " [09/Mar/2026:10:00:00 +0000] ";
  private static final String BROWSER = "Mozilla/5.0 (X11; Linux) Firefox/121.0";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "192.0.2.1 - -|192.0.2.1",
        "192.0.2.1:40001 - -|192.0.2.1",
        "192.0.2.1, 10.0.0.1, 10.0.0.2 - -|192.0.2.1",
        "192.0.2.1,10.0.0.1 - ann|192.0.2.1",
        "shop.example:443 192.0.2.1 - -|192.0.2.1",
        "shop.example 192.0.2.1:1, 10.0.0.1 - ann b|192.0.2.1",
        "192.0.2.1 ident ann|192.0.2.1",
        "192.0.2.1 - \"\"|192.0.2.1",
        "2001:db8::1 - -|2001:db8::1",
        "[2001:db8::1]:4000 - -|2001:db8::1",
        "h.example [2001:db8::1]:4 - -|2001:db8::1",
        "2001:db8::1:40001 - -|2001:db8::1",
        "::ffff:192.0.2.1 - -|::ffff:192.0.2.1",
        "pc.example - -|pc.example",
        "unknown, 192.0.2.1 - -|192.0.2.1",
        "\"192.0.2.1, 10.0.0.1\" - -|192.0.2.1"
      })
  void findsTheClient(String parties, String client) throws IOException {
    assertThat(read(List.of(request(parties, "GET /a?b", 200, BROWSER))).pairs())
        .containsExactly(client + "|/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " \"-\" \"A \\\"b\\\"\" \"192.0.2.7\"",
        " \"-\" \"A\" \"192.0.2.7, 10.0.0.2\"",
        " \"-\" \"A\" 192.0.2.7, 10.0.0.2",
        " \"-\" \"A\" \"unknown, 192.0.2.7\"",
        " \"-\" \"A\" 0.003 \"192.0.2.7:81\"",
        " \"192.0.2.7\""
      })
  void findsAForwardedAddress(String tail) throws IOException {
    List<String> log = List.of("10.0.0.1 - -" + STAMP + "\"GET /a HTTP/1.1\" 200 5" + tail);

    assertThat(read(log, "--user-column", "forwarded").pairs()).containsExactly("192.0.2.7|/a");
    assertThat(read(log).messages()).contains("--user-column forwarded");
  }

  @Test
  void everyPartOfARequestIsAColumn() throws IOException {
    List<String> log =
        List.of(
            "WWW.Shop.example:443 192.0.2.1 - ann"
                + STAMP
                + "\"POST /a/b HTTP/1.1\" 201 5 \"https://news.example/x\" \"A\"",
            request("192.0.2.2 - -", "GET http://www.b.example:80/c/d", 200, "B"),
            request("192.0.2.3 - -", "CONNECT c.example:443", 200, "C"));

    assertThat(read(log, "--site-from", "host").pairs())
        .containsExactly("192.0.2.1|shop.example", "192.0.2.2|b.example", "192.0.2.3|c.example");
    assertThat(read(log, "--site-from", "host", "--path-segments", "1").pairs())
        .containsExactly(
            "192.0.2.1|shop.example/a", "192.0.2.2|b.example/c", "192.0.2.3|c.example");
    assertThat(
            read(log, "--user-column", "user", "--site-column", "referrer", "--site-from", "host")
                .pairs())
        .containsExactly("ann|news.example");
    assertThat(
            read(log, "--user-column", "agent", "--where", "status<201", "--where", "method=GET")
                .pairs())
        .containsExactly("B|http://www.b.example:80/c/d");
  }

  @Test
  void textThatWasReadByItsDelimiterStillIs() throws IOException {
    List<String> hosts = List.of(request("shop.example 192.0.2.1 - -", "GET /a", 200, "A"));

    assertThat(
            read(hosts, "--delimiter", "space", "--user-column", "2", "--site-column", "7").pairs())
        .containsExactly("192.0.2.1|GET /a HTTP/1.1");
    assertThat(read(List.of("#Fields: who what", "u1,s1", "u2,s1")).pairs())
        .containsExactly("u1|s1", "u2|s1");
  }

  @Test
  void pagesOnlyKeepsPeoplesSuccessfulViews() throws IOException {
    List<String> log = new ArrayList<>();
    for (String line :
        List.of(
            "GET /a",
            "GET /v1.2/b.html?f=x.png",
            "GET /logo.PNG?v=2",
            "GET /app.js;id=1",
            "GET /robots.txt",
            "HEAD /c",
            "POST /d")) {
      log.add(request("u - -", line, 200, BROWSER));
    }
    for (int status : List.of(304, 301, 404, 500)) {
      log.add(request("u - -", "GET /" + status, status, BROWSER));
    }
    for (String agent :
        List.of(
            "Mozilla/5.0 (compatible; Googlebot/2.1)",
            "curl/8.0",
            "Mozilla/5.0 (Linux; CUBOT X30)")) {
      log.add(request("u - -", "GET /e", 200, agent));
    }
    Parsed pages = read(log, "--pages-only");

    assertThat(pages.pairs()).containsExactly("u|/a", "u|/v1.2/b.html", "u|/304", "u|/e");
    assertThat(pages.counts)
        .containsEntry(RowCount.ASSET, 3L)
        .containsEntry(RowCount.NOT_A_VIEW, 5L)
        .containsEntry(RowCount.ROBOT, 2L);
    assertThat(pages.messages()).doesNotContain("warning");
    assertThat(read(log).messages()).contains("'/logo.PNG'", "--pages-only");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "\t"})
  void aW3cLogFollowsItsLatestFields(String separator) throws IOException {
    List<String> log =
        List.of(
            "#Software: Server, 10",
            "#Fields: date time cs-uri-stem c-ip cs(User-Agent) sc-status",
            "2026-03-09 01:00:00 /a 192.0.2.1 A;B,C 200".replace(" ", separator),
            "2026-03-09 09:00:00 /b.css 192.0.2.1 A 200".replace(" ", separator),
            "2026-03-09 09:00:00 /a - A 200".replace(" ", separator),
            "2026-03-09 cut".replace(" ", separator),
            "#Fields: c-ip date time cs-uri-stem",
            "192.0.2.2 2026-03-09 09:00:00 /c".replace(" ", separator));
    Parsed parsed = read(log, "--pages-only", "--time-zone", "America/Denver");

    assertThat(parsed.pairs()).containsExactly("192.0.2.1|/a", "192.0.2.2|/c");
    assertThat(parsed.days).containsExactly("2026-03-08", "2026-03-09");
    assertThat(parsed.counts)
        .containsEntry(RowCount.NO_USER, 1L)
        .containsEntry(RowCount.MALFORMED, 1L)
        .containsEntry(RowCount.COMMENT, 1L);
    assertThat(read(log, "--user-column", "cs(User-Agent)", "--where", "status=200").pairs())
        .startsWith("A;B,C|/a");
  }

  @Test
  void aLateChangeOfFieldsKeepsAFileFromBeingSplit() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("u_ex.log"),
            "#Fields: c-ip cs-uri-stem\n"
                + "192.0.2.1 /a\n".repeat(30_000)
                + "#Fields: cs-uri-stem c-ip\n"
                + "/b 192.0.2.2\n".repeat(10));
    FileSlice all = new Parsed().detect(file, LogOptions.DETECT).get(0).slice(true);

    assertThat(
            new Parsed()
                .read(new FileSlice(all.file(), 0, all.length() - 50, true, all.descriptor()))
                .notes)
        .extracting(RowReport::kind)
        .containsExactly(RowReport.Kind.MISCUT);
    Parsed entire = new Parsed().read(all);
    assertThat(entire.notes).isEmpty();
    assertThat(Set.copyOf(entire.pairs())).containsOnly("192.0.2.1|/a", "192.0.2.2|/b");
  }

  @Property(seed = "31", tries = 30)
  void aDamagedLineIsAVisitOrIsCounted(@ForAll long seed, @ForAll boolean w3c) throws IOException {
    Random random = new Random(seed);
    String sound =
        w3c
            ? "2026-03-09 01:00:00 http://h/a.css [::1]:1 \"A b\" 192.0.2.1"
            : request("h:1 [::1]:2, a - b", "GET http://h:1/a?b", 200, "A\\\"") + " \"::1\"";
    List<String> log =
        new ArrayList<>(
            List.of(
                w3c
                    ? "#Fields: date time cs-uri-stem c-ip cs(User-Agent) x-forwarded-for"
                    : sound));
    log.addAll(Collections.nCopies(200, sound));
    for (int i = 0; i < 500; i++) {
      StringBuilder line = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(line.length());
        line.replace(
            at,
            at + random.nextInt(20),
            String.valueOf(" \"[]-,:/\\\té".charAt(random.nextInt(11))));
      }
      log.add(line.toString());
    }
    Path file = Files.write(Files.createTempFile("web", ".log"), log);
    try {
      Parsed parsed =
          Parsed.of(
              file,
              "--user-column",
              random.nextBoolean() ? "forwarded" : "client",
              "--site-from",
              "host",
              "--path-segments",
              "1");
      assertThat(parsed.counts).containsEntry(RowCount.READ, log.size() - (w3c ? 1L : 0L));
      assertThat(parsed.visits).hasSizeGreaterThanOrEqualTo(200);
    } finally {
      Files.delete(file);
    }
  }

  private static String request(String parties, String line, int status, String agent) {
    return parties + STAMP + '"' + line + " HTTP/1.1\" " + status + " 5 \"-\" \"" + agent + '"';
  }

  private Parsed read(List<String> lines, String... flags) throws IOException {
    return Parsed.of(Files.write(dir.resolve("access.log"), lines), flags);
  }

  @Test
  void anUpstreamServerIsNoForwardedAddress() throws IOException {
    List<String> log =
        List.of(
            request("192.0.2.1 - -", "GET /a", 200, BROWSER)
                + " 80 0.1 [shop] [] 10.1.0.7:8080 5 0.1 200 id");
    assertThat(read(log).messages()).doesNotContain("forwarded");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h2 ", ""})
  void readsALoadBalancersLog(String type) throws IOException {
    String line =
        type
            + "2026-03-09T10:00:00.186641Z app/shop/50dc 192.0.2.1:2817 10.0.0.1:80 0.0 0.1 0.0 %s"
            + " 200 34 366 \"GET https://shop.example:443/tents?a=1 HTTP/2.0\" \"%s\" - -";
    List<String> log =
        List.of(
            line.formatted(200, BROWSER),
            line.formatted(503, BROWSER),
            line.formatted(200, "curl/8"));
    Parsed pages = read(log, "--pages-only");
    assertThat(pages.pairs()).containsExactly("192.0.2.1|/tents");
    assertThat(pages.days).containsExactly("2026-03-09");
    assertThat(read(log, "--site-from", "host").pairs()).containsOnly("192.0.2.1|shop.example");
  }

  @Test
  void aWholeUriLosesItsQuery() throws IOException {
    assertThat(read(List.of("#Fields: c-ip cs-uri", "192.0.2.1 /tents?q=0")).pairs())
        .containsExactly("192.0.2.1|/tents");
  }
}
