package org.lookalike.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.Run;
import org.lookalike.search.index.Language;

class BareCatalogTest {
  private static final String ROWS =
      "1::Game::Drama\n2::\"Heat\" again (1995)::Crime|Drama\n3::2::Comedy\n";

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", "--id-field=1", "--fields=2,3", "--header=no"})
  void theFirstRowOfACatalogueWithoutAHeaderIsADocument(String flag) throws IOException {
    assertThat(search(ROWS, "drama", flag)).contains("1 : ", "Game", "\"Heat\" again");
  }

  @ParameterizedTest
  @CsvSource({
    "movieId::title::genres,--id-field=1",
    "movieId::title::genres,--fields=3",
    "Nr::Name of it::Kind,--id-field=1 --header=yes"
  })
  void numbersChooseTheColumnsOfAHeaderToo(String header, String flags) throws IOException {
    assertThat(search(header + "\n" + ROWS, "drama genres kind", flags).lines()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "cz", "Czech"})
  void czechHasItsIsoCodeAndItsOldOne(String code) {
    assertThat(Language.named(code)).isEqualTo(Language.CZECH);
  }

  private String search(String catalogue, String query, String flags) throws IOException {
    Run.ok(
        "index",
        "--input",
        Files.writeString(dir.resolve("movies.dat"), catalogue),
        "--output",
        dir.resolve("index"),
        flags.isEmpty() ? List.of() : List.of(flags.split(" ")));
    return Run.ok("search", "--index", dir.resolve("index"), "--query", query).out();
  }
}
