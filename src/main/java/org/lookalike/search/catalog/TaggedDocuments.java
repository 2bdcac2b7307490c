package org.lookalike.search.catalog;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.lists.TableReader;
import org.lookalike.mapreduce.FileSlice;

/** OHSUMED's format: ".I 7" begins a document, and a line such as ".T" begins a field. */
final class TaggedDocuments extends DocumentReader {
  static final String OPENING = ".I ";

  private final TableReader lines;
  private @Nullable Row row;

  TaggedDocuments(Configuration conf, FileSlice slice, RowFormat form, Schema schema)
      throws IOException {
    super(slice, schema);
    lines = new TableReader(conf, slice, form);
  }

  @Override
  @Nullable Document next() throws IOException {
    Row first = row != null ? row : lines.next();
    if (first == null) {
      return null;
    }
    begin(first.line());
    add(usesOf(".I"), first.cell(0).substring(2));
    int[] field = null;
    for (row = lines.next(); row != null && !opens(row.cell(0)); row = lines.next()) {
      String line = row.cell(0);
      if (line.length() == 2 && line.charAt(0) == '.' && Character.isUpperCase(line.charAt(1))) {
        field = usesOf(line);
      } else if (field == null) {
        throw error(row.line(), "this text is in no field. Put a tag such as .T above it.");
      } else {
        add(field, line);
      }
    }
    return finish();
  }

  static boolean opens(String line) {
    return line.startsWith(".I") && (line.length() == 2 || line.charAt(2) <= ' ');
  }

  @Override
  long position() throws IOException {
    return lines.position();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
