package org.lookalike.input;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/**
 * How the bytes of one file make rows. The driver detects it, and it travels to the tasks. Logs, id
 * lists and catalogues are all read through it.
 */
public interface RowFormat {
  /** The names of the columns, or none if they are known only by number. */
  List<String> columns();

  /** The first column whose name says a role, or {@code otherwise}. */
  default int column(Role role, int otherwise) {
    List<Integer> found = role.columnsIn(Row.of(columns()));
    return found.isEmpty() ? otherwise : found.get(0);
  }

  /** The format of the file itself, without any columns that its directories add. */
  default RowFormat base() {
    return this;
  }

  /**
   * The format as a log reads it, where a list in this column gives a row for each element.
   *
   * @param optional a column that may not spoil a row, whatever it holds; or a negative number
   */
  default RowFormat withListsIn(int column, int optional) {
    return this;
  }

  /** Whether a reader can begin in the middle of the file. */
  boolean splittable();

  /** Writes the format's name, then all that a task needs to make it again. */
  void write(Packet packet);

  /** Reads the rows that begin in a slice. Columns that are not {@code wanted} may come empty. */
  RowReader open(Configuration conf, FileSlice slice, IntPredicate wanted) throws IOException;
}
