package org.lookalike.search.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.input.Fields;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;

/** Reads the documents of a slice of a catalogue, field by field. A bad one is an error. */
abstract class DocumentReader implements Closeable {
  static final int LONGEST_TEXT = 4 << 20;
  private static final int LONGEST_ID = 4 << 10;
  private static final int LONGEST_TITLE = 1000;
  private static final int MOST_NAMES_KEPT = 1000;

  private final String file;
  private final Schema schema;
  private final List<String> names;
  private final Map<String, int[]> usesByName = new HashMap<>();
  private @Nullable String[] texts;

  /** For a field of several values, all of them so far. */
  private final @Nullable StringBuilder[] lists;

  private long length;
  private long line;

  DocumentReader(FileSlice slice, Schema schema) {
    file = Locations.show(slice.file());
    this.schema = schema;
    names = schema.names().stream().map(Schema::fold).toList();
    texts = new String[names.size()];
    lists = new StringBuilder[names.size()];
  }

  /** The next document, or null at the end of the slice. */
  abstract @Nullable Document next() throws IOException;

  /** How far into the stored bytes the reading is. */
  abstract long position() throws IOException;

  /** Where a field's name stands in {@link Schema#names}: nowhere, or in one or more places. */
  final int[] usesOf(String name) {
    int[] uses = usesByName.get(name);
    if (uses == null) {
      String folded = Schema.fold(name);
      uses = IntStream.range(0, names.size()).filter(i -> names.get(i).equals(folded)).toArray();
      if (usesByName.size() < MOST_NAMES_KEPT) {
        usesByName.put(name, uses);
      }
    }
    return uses;
  }

  final void begin(long firstLine) {
    texts = new String[names.size()];
    length = 0;
    line = firstLine;
  }

  /** Adds a value to a field of the document that was begun. */
  final void add(int[] uses, String value) {
    length += uses.length == 0 ? 0 : value.length() + 1;
    if (length > LONGEST_TEXT) {
      throw error(line, "the limit for a document is 4 MiB of text. Shorten it.");
    }
    for (int use : uses) {
      String first = texts[use];
      if (first == null || first.isEmpty()) {
        texts[use] = value;
      } else if (use == schema.fields().size()) {
        throw error(line, "the id " + Words.quote(schema.id()) + " has several values. Keep one.");
      } else {
        StringBuilder list = lists[use];
        lists[use] = (list == null ? new StringBuilder(first) : list).append(' ').append(value);
      }
    }
  }

  final Document finish() {
    for (int use = 0; use < lists.length; use++) {
      StringBuilder list = lists[use];
      if (list != null) {
        texts[use] = list.toString();
        lists[use] = null;
      }
    }
    int fields = schema.fields().size();
    String id = trimmed(fields);
    String docno = trimmed(fields + 2);
    if (id.isEmpty()) {
      throw error(
          line,
          "the document has no id in "
              + Words.quote(schema.id())
              + ". Add one, or check --id-field.");
    } else if (!isUsableId(id) || !isUsableId(docno)) {
      throw error(line, "the id is over 4 KiB, or holds a NUL or half a character. Change it.");
    }
    String title = oneLine(trimmed(fields + 1));
    return new Document(id, title, docno.equals(id) ? "" : docno, Arrays.asList(texts), line);
  }

  private String trimmed(int use) {
    String text = texts[use];
    return text == null ? "" : Fields.trim(text);
  }

  private static boolean isUsableId(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return bytes.length <= LONGEST_ID && id.indexOf(0) < 0 && new String(bytes, UTF_8).equals(id);
  }

  private static String oneLine(String title) {
    String flat = title.replace("\r\n", " ").replace('\r', ' ').replace('\n', ' ');
    return flat.length() <= LONGEST_TITLE
        ? flat
        : flat.substring(0, flat.offsetByCodePoints(LONGEST_TITLE, -1)) + "\u2026";
  }

  final LookalikeException error(long atLine, String problem) {
    return error("line " + atLine, problem);
  }

  final LookalikeException error(String place, String problem) {
    return new LookalikeException(file + ", " + place + ": " + problem);
  }
}
