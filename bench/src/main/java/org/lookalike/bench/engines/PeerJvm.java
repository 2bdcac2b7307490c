package org.lookalike.bench.engines;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lookalike.bench.measure.Command;

/** A JVM with the jars of one peer and no others, as the build listed them. */
record PeerJvm(Path home, String classpathFile) {
  Command java(List<String> options, Map<String, String> environment) throws IOException {
    return java(classpath(), options, environment);
  }

  static Command java(String classpath, List<String> options, Map<String, String> environment) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Command(List.of(java, "-cp", classpath), environment).with(options);
  }

  String classpath() throws IOException {
    return home.resolve("bench/target/lookalike-bench.jar") + File.pathSeparator + jars();
  }

  String versionOf(String artifact) throws IOException {
    Matcher jar = Pattern.compile(Pattern.quote(artifact) + "-([0-9.]+)\\.jar").matcher(jars());
    if (!jar.find()) {
      throw new IOException(artifact + " is not in " + classpathFile + ". Rebuild bench/.");
    }
    return jar.group(1);
  }

  private String jars() throws IOException {
    return Files.readString(home.resolve("bench/target").resolve(classpathFile)).strip();
  }
}
