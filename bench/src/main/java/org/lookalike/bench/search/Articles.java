package org.lookalike.bench.search;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** OHSUMED articles as JSON, in arrays or one a line, plain or gzipped. */
final class Articles {
  static final List<String> INDEXED = List.of(".A", ".T", ".W");

  private static final JsonFactory JSON = new JsonFactory();
  private static final int FILES_OF_REPEATS = 20;

  /** Takes an article's fields by name. */
  interface Sink {
    void accept(Map<String, String> article) throws IOException;
  }

  private Articles() {}

  static List<Path> files(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().matches(".*\\.jsonl?(\\.gz)?")).sorted().toList();
    }
  }

  /** Decodes only the fields that are indexed or stored, unless {@code everything} is wanted. */
  static void read(Path file, boolean everything, Sink sink) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        JsonParser parser =
            JSON.createParser(
                file.toString().endsWith(".gz") ? new GZIPInputStream(raw, 64 << 10) : raw)) {
      Map<String, String> article = new LinkedHashMap<>();
      String name = "";
      boolean wanted = false;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          name = parser.currentName();
          wanted = everything || INDEXED.contains(name) || name.equals(".I") || name.equals(".U");
        } else if (token == JsonToken.VALUE_STRING && wanted) {
          article.merge(name, parser.getText().strip(), (first, next) -> first + " " + next);
        } else if (token == JsonToken.END_OBJECT) {
          sink.accept(article);
          article = new LinkedHashMap<>();
        }
      }
    }
  }

  /** Writes the articles again and again with new ids, as JSON Lines, up to {@code count}. */
  static void repeat(Path from, Path to, int count) throws IOException {
    List<Map<String, String>> articles = new ArrayList<>();
    for (Path file : files(from)) {
      read(file, true, articles::add);
    }
    Files.createDirectories(to);
    for (int part = 0, id = 0; part < FILES_OF_REPEATS; part++) {
      try (JsonGenerator out =
          JSON.createGenerator(
              Files.newOutputStream(to.resolve("part-" + (100 + part) + ".jsonl")))) {
        out.setRootValueSeparator(null);
        for (; id < (part + 1L) * count / FILES_OF_REPEATS; id++) {
          Map<String, String> article = articles.get(id % articles.size());
          article.put(".I", Integer.toString(id + 1));
          out.writeStartObject();
          for (Map.Entry<String, String> field : article.entrySet()) {
            out.writeStringField(field.getKey(), field.getValue());
          }
          out.writeEndObject();
          out.writeRaw('\n');
        }
      }
    }
  }
}
