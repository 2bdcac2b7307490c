package org.lookalike.search.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            " ", " ", "\n", "\t", ".", ",", ")", "(", ":", ";", "'", "\"", "-", "_", "’", "s", "l",
            "the", "Running", "U.S", "3", "14", "é", "Ü", "походы", "東京", "カナ", "한국", "کتاب",
            "שלום", "😀")
        .list()
        .ofMaxSize(30)
        .map(slices -> String.join("", slices));
  }

  @Property(seed = "1", tries = 2000)
  void wordByWordGivesWhatLuceneGivesForTheWholeText(
      @ForAll Language language, @ForAll("texts") String text) throws IOException {
    List<String> expected = new ArrayList<>();
    try (Analyzer analyzer = language.newAnalyzer();
        TokenStream tokens = analyzer.tokenStream("", text)) {
      CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        expected.add(term.toString());
      }
    }
    try (Analysis analysis = new Analysis(language)) {
      assertThat(analysis.terms(text)).isEqualTo(expected);
    }
  }

  @Test
  void englishKeepsWarrantyApartFromWarrant() throws IOException {
    try (Analysis analysis = new Analysis(Language.ENGLISH)) {
      assertThat(analysis.terms("Warranty. warrants, warranted"))
          .containsExactly("warranti", "warrant", "warrant");
    }
  }

  @Test
  void accentIsTheSameComposedOrNot() throws IOException {
    try (Analysis analysis = new Analysis(Language.NONE)) {
      assertThat(analysis.terms("Cafe\u0301")).containsExactly("café");
    }
  }
}
