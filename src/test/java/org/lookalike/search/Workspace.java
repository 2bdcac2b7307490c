package org.lookalike.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lookalike.Run;

/** A directory with catalogues and one index, and the commands that work on them. */
record Workspace(Path directory) {
  private static Run ok(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run;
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

  Run tryIndex(Path input, String... flags) {
    return Run.of(
        "index", "--input", input, "--output", indexDirectory(), "--overwrite", List.of(flags));
  }

  Run index(Path input, String... flags) {
    return ok(tryIndex(input, flags));
  }

  Run trySearch(String... flags) {
    return Run.of("search", "--index", indexDirectory(), List.of(flags));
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
