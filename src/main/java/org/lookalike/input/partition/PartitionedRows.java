package org.lookalike.input.partition;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowReader;
import org.lookalike.input.TextColumn;
import org.lookalike.input.VisitSink;
import org.lookalike.io.Bytes;

/** Copies the wanted fields of each row, in UTF-8, to an array that begins with the directories. */
final class PartitionedRows implements RowReader {
  /** Stands for a field that is not valid in its encoding, and is not valid UTF-8 either. */
  private static final byte[] INVALID = {(byte) 0xFF};

  private final RowReader rows;
  private final int width;
  private final boolean[] wanted;

  /** Where each directory's value begins, and where the last ends. */
  private final int[] values;

  private final boolean printable;
  private byte[] bytes = new byte[256];
  private int size;
  private @Nullable RawRow row;
  private @Nullable VisitSink completing;

  PartitionedRows(RowReader rows, PartitionedFormat format, IntPredicate isWanted) {
    this.rows = rows;
    width = format.baseWidth();
    wanted = new boolean[width];
    for (int column = 0; column < width; column++) {
      wanted[column] = isWanted.test(column);
    }
    values = new int[format.partitions().size() + 1];
    for (int i = 1; i < values.length; i++) {
      byte[] value = format.partitions().get(i - 1).value().getBytes(UTF_8);
      append(value, 0, value.length);
      values[i] = size;
    }
    printable = IntStream.range(0, size).allMatch(at -> bytes[at] >= ' ');
  }

  @Override
  public @Nullable RawRow next() throws IOException {
    RawRow own = rows.next();
    if (own == null || own.fault != null || own.comment) {
      return own;
    } else if (own.fields == 1 && (width > 1 || own.isBlank())) {
      // An empty line, or a stray one, is judged as in any other file.
      return own;
    } else if (own.fields > width && !own.isBlankFrom(width)) {
      own.fault = Words.count(own.fields, "field") + " where " + width + " are expected";
      return own;
    }
    if (row == null) {
      row = new RawRow(own.encoding, UTF_8);
    }
    copy(own, row);
    return row;
  }

  private void copy(RawRow own, RawRow to) {
    size = values[values.length - 1];
    to.rowStart = size;
    to.fields = 0;
    for (int column = 0; column < width; column++) {
      int start = size;
      if (wanted[column] && column < own.fields) {
        appendField(own, column);
      }
      to.add(start, size);
      if (size > start) {
        bytes[size++] = ' ';
      }
    }
    for (int i = 1; i < values.length; i++) {
      to.add(values[i - 1], values[i]);
    }
    to.bytes = bytes;
    to.rowEnd = Math.max(to.rowStart, size - 1);
    to.ascii = own.ascii && printable;
    to.offset = own.offset;
    to.nextOffset = own.nextOffset;
    to.line = own.line;
    to.innerBreaks = own.innerBreaks;
    to.miscut = own.miscut;
    to.fault = null;
  }

  private void appendField(RawRow own, int column) {
    if (own.ascii || own.charset.equals(UTF_8)) {
      append(own.bytes, own.start(column), own.end(column));
    } else {
      String text = own.text(column);
      byte[] encoded = text == null ? INVALID : text.getBytes(UTF_8);
      append(encoded, 0, encoded.length);
    }
  }

  private void append(byte[] source, int start, int end) {
    int needed = size + end - start + 2 * Long.BYTES;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * needed);
    }
    Bytes.append(source, start, bytes, size, end - start);
    size += end - start;
  }

  @Override
  public int offerRows(VisitSink sink) {
    if (completing == null) {
      completing = new Completing(sink);
    }
    return printable ? rows.offerRows(completing) : 0;
  }

  /** Asks the file for the columns that it has, and adds the others. */
  private final class Completing implements VisitSink {
    private final VisitSink sink;
    private final int userColumn;
    private final int siteColumn;
    private final int timeColumn;
    private int start;
    private int end;

    Completing(VisitSink sink) {
      this.sink = sink;
      userColumn = sink.userColumn();
      siteColumn = sink.siteColumn();
      timeColumn = sink.timeColumn();
    }

    @Override
    public int userColumn() {
      return userColumn < width ? userColumn : -1;
    }

    @Override
    public int siteColumn() {
      return siteColumn < width ? siteColumn : -1;
    }

    @Override
    public int timeColumn() {
      return timeColumn < width ? timeColumn : -1;
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public boolean offer(
        byte[] source, int user, int userEnd, int site, int siteEnd, int time, int timeEnd) {
      size = values[values.length - 1];
      place(userColumn, source, user, userEnd);
      int newUser = start;
      int newUserEnd = end;
      place(siteColumn, source, site, siteEnd);
      int newSite = start;
      int newSiteEnd = end;
      place(timeColumn, source, time, timeEnd);
      return sink.offer(bytes, newUser, newUserEnd, newSite, newSiteEnd, start, end);
    }

    @Override
    public int offer(TextColumn users, TextColumn sites, TextColumn times, int first, int stop) {
      return sink.offer(
          complete(userColumn, users),
          complete(siteColumn, sites),
          complete(timeColumn, times),
          first,
          stop);
    }

    private TextColumn complete(int column, TextColumn own) {
      return column < width
          ? own
          : TextColumn.constant(bytes, values[column - width], values[column - width + 1]);
    }

    private void place(int column, byte[] source, int from, int to) {
      if (column >= width) {
        start = values[column - width];
        end = values[column - width + 1];
      } else {
        start = size;
        append(source, from, column < 0 ? from : to);
        end = size;
      }
    }
  }

  @Override
  public long position() throws IOException {
    return rows.position();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
