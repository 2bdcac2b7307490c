package org.lookalike.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lookalike.search.index.Analysis;
import org.lookalike.search.index.Language;

/** The job jar keeps only the classes that it seems to use, and moves Lucene's stop lists. */
class PackagedLanguagesIT {
  private static final String TEXT =
      "The running und Häuser les maisons taloissansa походы и книги βιβλία كتابها किताबें 東京都"
          + " l'été mengambil";

  @ParameterizedTest
  @EnumSource(Language.class)
  void jarAloneGivesTheSameTermsAsLucene(Language language)
      throws IOException, ReflectiveOperationException {
    URL[] jar = {Path.of("target/lookalike.jar").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
        Analysis unpackaged = new Analysis(language)) {
      Class<?> languages = loader.loadClass(Language.class.getName());
      var constructor =
          loader.loadClass(Analysis.class.getName()).getDeclaredConstructor(languages);
      constructor.setAccessible(true);
      Object packaged = constructor.newInstance(languages.getField(language.name()).get(null));
      Method terms = packaged.getClass().getDeclaredMethod("terms", String.class);
      terms.setAccessible(true);

      assertThat(terms.invoke(packaged, TEXT))
          .isEqualTo(unpackaged.terms(TEXT))
          .isNotEqualTo(List.of());
    }
  }
}
