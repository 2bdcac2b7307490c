package org.lookalike;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A directive that matches nothing is no error to the JVM, so a rename would only cost speed. */
class CompilerDirectivesTest {
  private static final Pattern OURS = Pattern.compile("\"-?(org/lookalike/(?!shaded)[^\"]+)\"");

  @Test
  void everyPatternMatchesAMethod() throws IOException {
    List<String> methods = new ArrayList<>();
    for (JavaClass type : new ClassFileImporter().importPath("target/classes")) {
      type.getMethods()
          .forEach(
              method -> methods.add(type.getName().replace('.', '/') + "." + method.getName()));
    }
    String directives = Files.readString(Path.of("config/compiler.json"));

    assertThat(OURS.matcher(directives).results().map(found -> found.group(1)))
        .isNotEmpty()
        .allSatisfy(
            pattern -> {
              String regex = pattern.replace(".", "\\.").replace("$", "\\$").replace("*", ".*");
              assertThat(methods.stream().anyMatch(method -> method.matches(regex)))
                  .as(pattern)
                  .isTrue();
            });
  }
}
