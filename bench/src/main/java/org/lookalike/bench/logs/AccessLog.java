package org.lookalike.bench.logs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** A web server's combined log, and the page views in it as a plain log. */
public record AccessLog(Log requests, Log pageViews) {
  private static final long FIRST_SECOND = 1_767_225_600;
  private static final int LINES_A_SECOND = 100;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final String BROWSER =
      "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/131.0.0.0 Safari/537.36";

  /** The end of a request's path, its status and its agent. */
  private record Kind(String suffix, int status, String agent) {}

  private static final Kind PAGE = new Kind("", 200, BROWSER);

  /** Lines take these in turn: seven page views, an asset, an error and a robot. */
  private static final List<Kind> KINDS =
      List.of(
          PAGE,
          PAGE,
          new Kind("/photo.jpg", 200, BROWSER),
          PAGE,
          PAGE,
          new Kind("", 404, BROWSER),
          PAGE,
          PAGE,
          new Kind("", 200, "Mozilla/5.0 (compatible; Googlebot/2.1)"),
          PAGE);

  /** The page that stands for a site of a generated log. */
  public static String page(String site) {
    return "/articles/" + site;
  }

  /** A request for each visit of a generated log, whose users become IPv6 addresses. */
  public static AccessLog of(Log generated, Path directory) throws IOException {
    Path requests = directory.resolve("access.log");
    Path pageViews = directory.resolve("page-views.tsv");
    long lines = 0;
    long pages = 0;
    try (BufferedReader in = Files.newBufferedReader(generated.file());
        Writer log = Files.newBufferedWriter(requests);
        Writer plain = Files.newBufferedWriter(pageViews)) {
      String stamp = "";
      for (String line = in.readLine(); line != null; line = in.readLine(), lines++) {
        if (lines % LINES_A_SECOND == 0) {
          stamp = STAMP.format(Instant.ofEpochSecond(FIRST_SECOND + lines / LINES_A_SECOND));
        }
        String client = address(line);
        String page = page(line.substring(line.indexOf('\t') + 1));
        Kind kind = KINDS.get((int) (lines % KINDS.size()));
        log.write(client + " - - [" + stamp + "] \"GET " + page + kind.suffix() + " HTTP/1.1\" ");
        log.write(kind.status() + " 5120 \"https://www.example.com/\" \"" + kind.agent() + "\"\n");
        if (kind.equals(PAGE)) {
          plain.write(client + "\t" + page + "\n");
          pages++;
        }
      }
    }
    String source = generated.description();
    return new AccessLog(
        new Log(requests, source + ", as an access log", lines, Files.size(requests)),
        new Log(pageViews, source + ", its page views", pages, Files.size(pageViews)));
  }

  private static String address(String line) {
    StringBuilder address = new StringBuilder("2001:db8:");
    for (int group = 0; group < 4; group++) {
      address.append(':').append(line, 4 * group, 4 * group + 4);
    }
    return address.toString();
  }
}
