package org.lookalike.input.detect;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.Words;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.io.Locations;

/** A file's format, and its first rows below any header. */
record Preview(Path path, RowFormat format, List<Row> rows) {
  String name() {
    return Locations.show(path);
  }

  /** "column 2 'movieId'". */
  String describe(int column) {
    List<String> names = format.columns();
    return "column "
        + (column + 1)
        + (names.isEmpty() ? "" : " " + Words.quote(Row.of(names).cell(column)));
  }
}
