package org.lookalike.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.io.Locations;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/** A table other than a log, read as text in one piece. A bad row in it is an error. */
public final class TextTable implements Closeable {
  /**
   * A file's detected form, which can be sent to a task.
   *
   * @param header the header's cells, or none
   */
  public record Form(Syntax syntax, long dataOffset, long dataLine, List<String> header) {
    /** Finds the delimiter, and the first row that passes as a header. */
    public static Form detect(Sample sample, TextOptions options, Predicate<Row> isHeader)
        throws IOException {
      Table table = Delimiters.detect(sample, options, isHeader);
      Row header = table.namedHeader();
      return header == null
          ? new Form(table.syntax(), sample.textOffset(), 1, List.of())
          : new Form(table.syntax(), header.end(), header.nextLine(), header.cells());
    }

    /** The header's first column in a role, or {@code otherwise}. */
    public int column(Role role, int otherwise) {
      List<Integer> found = role.columnsIn(new Row(header, 0, 0, 0, true));
      return found.isEmpty() ? otherwise : found.get(0);
    }
  }

  private final String name;
  private final Syntax syntax;
  private final TextFile text;

  public TextTable(Configuration conf, FileStatus file, Form form) throws IOException {
    this(conf, FileSlice.of(file, false, new Packet()), form);
  }

  /** Reads a piece that is not splittable. */
  public TextTable(Configuration conf, FileSlice piece, Form form) throws IOException {
    name = Locations.show(piece.file());
    syntax = form.syntax();
    text = new TextFile(conf, piece, syntax, form.dataOffset(), form.dataLine());
  }

  /** The next row that is not blank, or null at the end. */
  public @Nullable Row next() throws IOException {
    while (text.next()) {
      Row row = Row.of(text.row(), syntax, text.line());
      if (text.row().hasBadQuote()) {
        throw error(row, "a quote is not closed. Close it, or double it inside a quoted field.");
      } else if (!row.valid()) {
        throw error(
            row,
            "the text is not valid "
                + syntax.encoding()
                + ". Save it as UTF-8, or pass --encoding.");
      } else if (!row.isBlank()) {
        return row;
      }
    }
    return null;
  }

  /** An error that names the file and the row's line. */
  public LookalikeException error(Row row, String problem) {
    return new LookalikeException(name + ", line " + row.line() + ": " + problem);
  }

  /** How far into the stored bytes the reading is. */
  public long position() throws IOException {
    return text.rawPosition();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
