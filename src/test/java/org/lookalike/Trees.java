package org.lookalike;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at and copies directory trees. */
public final class Trees {
  private Trees() {}

  /** The names in a directory, hidden ones too. */
  public static List<String> names(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** Every file's bytes, by its path below the root. */
  public static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  public static Path copy(Path from, Path to) throws IOException {
    for (Map.Entry<String, String> file : contents(from).entrySet()) {
      Files.createDirectories(to.resolve(file.getKey()).getParent());
      Files.writeString(to.resolve(file.getKey()), file.getValue(), ISO_8859_1);
    }
    return to;
  }
}
