package org.lookalike.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lookalike.Run;

/** Queries on a catalogue small enough to score on paper. */
class SearchTest {
  static final String CATALOG =
      """
      site,title,description
      a,Hiking boots,"Boots, boots and more boots for the hills"
      b,Tents,Tents and a boot
      c,=Bread,Bread with seeds
      d e,Maps,Hiking maps
      """;

  @TempDir static Path directory;
  private static Workspace space;

  @BeforeAll
  static void index() throws IOException {
    space = new Workspace(directory);
    space.index(space.write("sites.csv", CATALOG));
  }

  @Test
  void tfidfIsTheFormulaWorkedOutSeparately() {
    // Both terms are in 2 of 4 documents. a: ln 2 * (0.75 + 0.25 * (1 + ln 3) + 0.75).
    assertThat(space.search("--query", "boot hikes", "--weights", "0.75,0.25"))
        .isEqualTo(
            """
            a : 1.403382569  Hiking boots
            b : 0.173286795  Tents
            d e : 0.173286795  Maps
            """);
  }

  @Test
  void bm25IsTheFormulaWorkedOutSeparately() {
    // Lengths are 7, 3, 3 and 3, and the rarity is ln 2. a: 4 * 2.2 / (4 + 1.2 * (0.25 + 0.75 * 7 /
    // 4)).
    assertThat(space.search("--query", "boots", "--ranking", "bm25", "--format", "tsv"))
        .isEqualTo("boots\ta\t1.038245990\t1\nboots\tb\t0.772113315\t1\n");
  }

  @Test
  void fieldOfWeightZeroIsNotSearched() {
    assertThat(space.search("--query", "boot", "--weights", "1,0"))
        .isEqualTo("a : 0.693147181  Hiking boots\n");
  }

  @Test
  void postingsAreByDocumentAndField() {
    assertThat(space.search("--postings", "Boots", "--format", "csv"))
        .isEqualTo(
            """
            term,id,field,frequency,value
            boot,a,title,1,0.693147181
            boot,a,description,3,1.454647191
            boot,b,description,1,0.693147181
            """);
    assertThat(space.search("--postings", "boots", "--count", "1"))
        .isEqualTo("# boot\na : 0.693147181  (1 time in title)\n");
  }

  @Test
  void titlesAreSafeInCsvAndNamedInJson() {
    assertThat(space.search("--query", "seed", "--format", "csv"))
        .isEqualTo("subject,id,score,support,name\nseed,c,0.693147181,1,'=Bread\n");
    assertThat(space.search("--query", "seed", "--format", "json")).contains("\"name\":\"=Bread\"");
  }

  @Test
  void bothKindsOfQueryFileGiveTheSameRun() throws IOException {
    Path lines = space.write("queries.tsv", "\uFEFFQ1\thiking maps\r\n\r\nQ2\tzebra\r\nQ3\tseeds");
    Path topics =
        space.write(
            "topics",
            """
            <top>
            <num> Number: Q1
            <title> hiking
            <desc> Description:
            maps
            <narr> bread
            </top>
            <top><num>Q2</num><title>zebra</title></top>
            <top>
            <num> Number: Q3
            <title> seeds
            </top>
            """);
    String run =
        """
        Q1 Q0 d%20e 1 1.732867951 lookalike-tfidf
        Q1 Q0 a 2 0.346573590 lookalike-tfidf
        Q3 Q0 c 1 0.693147181 lookalike-tfidf
        """;
    assertThat(space.search("--queries", lines.toString())).isEqualTo(run);
    assertThat(space.search("--queries", topics.toString())).isEqualTo(run);
  }

  @ParameterizedTest
  @CsvSource({
    "'Q1 boots', 'line 1: a query needs an id and a text'",
    "'Q1\tboots\nQ1\ttents', 'line 2: duplicate query id'",
    "'<top>\n<num> 1\n<title> boots', 'line 3: the last topic has no </top>'"
  })
  void badQueryFileNamesItsLine(String text, String message) throws IOException {
    assertThat(space.trySearch("--queries", space.write("bad", text).toString()).err())
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource({"zebra, matches 'zebra'.", "the?, only stop words"})
  void wordThatIsNotThereIsNoError(String word, String note) {
    var result = space.trySearch("--query", word);
    assertThat(result.status()).isZero();
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boot|0.5,0.6|these sum to 1.1",
        "boot|0.1,0.5,0.4|has 3 numbers, but the index has 2 fields: 'title', 'description'",
        "boot|1.5,-0.5|not negative",
        "' '|0.5,0.5|the query is empty"
      })
  void wrongUsageIsExplained(String query, String weights, String message) {
    var result = space.trySearch("--query", query, "--weights", weights);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void storedVersionOneStillAnswersTheSame() {
    String stored = "src/test/resources/formats/index-v1";
    for (String ranking : List.of("tfidf", "bm25")) {
      String[] query = {"--query", "boots tents bread maps", "--ranking", ranking};
      var result = Run.ok("search", "--index", stored, List.of(query));
      assertThat(result.err()).isEmpty();
      assertThat(result.out()).hasLineCount(4).isEqualTo(space.search(query));
    }
  }

  @Test
  void damagedPostingsAreRefused(@TempDir Path other) throws IOException {
    Workspace damaged = new Workspace(other);
    damaged.index(directory.resolve("sites.csv"));
    Path part = damaged.indexDirectory().resolve("part-r-00000");
    byte[] bytes = Files.readAllBytes(part);
    bytes[20] ^= 1;
    Files.write(part, bytes);

    assertThat(damaged.trySearch("--query", "boot").err()).contains("part-r-00000 is damaged");
  }

  @Test
  void queryGivesTheAudienceItsSeedsAndKeepsTheirSitesOut() throws IOException {
    Path log =
        space.write("visits.tsv", "u1\ta\nu1\tx\nu2\tb\nu2\tx\nu2\ty\nu3\tx\nu4\ty\nu5\tc\n");
    List<Object> flags =
        List.of(
            "--input", log, "--index", space.indexDirectory(), "--query", "boots", "--lambda", 1);

    var audience = Run.ok("audience", flags);
    var weights = Run.ok("correlate", flags);

    // Solves [4 1; 1 3] w = [2; 1] for x and y.
    assertThat(audience.out()).isEqualTo("u3 : 0.454545455\nu4 : 0.181818182\nu5 : 0.0\n");
    assertThat(audience.err()).contains("Hiking boots", "Tents", "2 visitors");
    assertThat(weights.out().lines().map(line -> line.split(" ", -1)[0])).containsExactly("x", "y");
    assertThat(Run.of("audience", flags, "--query-sites", "1").err()).contains("1 visitor ");
    assertThat(Run.of("audience", flags, "--model", "pearson").status()).isEqualTo(2);
    assertThat(Run.of("audience", flags, "--target-site", "x").status()).isEqualTo(2);
  }
}
