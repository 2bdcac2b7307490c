package org.lookalike.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.Lookalike;

/** A directory with catalogues and one index, and the commands that work on them. */
record Workspace(Path directory) {
  record Result(int status, String out, String err) {}

  static Result run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Lookalike.run(
            new Configuration(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            flatten(words));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Result ok(Result result) {
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  private static String[] flatten(Object... words) {
    return Stream.of(words)
        .flatMap(
            word ->
                word instanceof String[] several ? Stream.of(several) : Stream.of(word.toString()))
        .toArray(String[]::new);
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.write(directory.resolve(name), bytes);
  }

  Path indexDirectory() {
    return directory.resolve("index");
  }

  Result tryIndex(Path input, String... flags) {
    return run("index", "--input", input, "--output", indexDirectory(), "--overwrite", flags);
  }

  Result index(Path input, String... flags) {
    return ok(tryIndex(input, flags));
  }

  Result trySearch(String... flags) {
    return run("search", "--index", indexDirectory(), flags);
  }

  String search(String... flags) {
    return ok(trySearch(flags)).out();
  }

  /** The index's files but for its manifest, which names the input. */
  Map<String, ByteBuffer> indexBytes() throws IOException {
    Map<String, ByteBuffer> bytes = new TreeMap<>();
    try (Stream<Path> files = Files.list(indexDirectory())) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().contains("-r-")) {
          bytes.put(file.getFileName().toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
        }
      }
    }
    assertThat(bytes).isNotEmpty();
    return bytes;
  }
}
