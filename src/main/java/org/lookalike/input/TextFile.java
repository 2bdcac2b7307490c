package org.lookalike.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lookalike.io.Locations;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/**
 * The rows that begin in a piece of a file. Offsets count the bytes that are scanned: after
 * decompressing, and after transcoding where the encoding needs that.
 */
final class TextFile implements Closeable {
  private static final int LARGEST_BUFFER = 256 << 10;

  private final DataFiles.Opened in;
  private final RowScanner scanner;
  private final long end;
  private long nextLine;
  private long line;

  /** Rows begin at {@code dataOffset}, which is on line {@code dataLine}. */
  TextFile(Configuration conf, FileSlice piece, Syntax syntax, long dataOffset, long dataLine)
      throws IOException {
    Path file = piece.file();
    in = DataFiles.open(conf, file);
    end = piece.splittable() ? piece.end() : Long.MAX_VALUE;
    boolean fromTop = piece.start() <= dataOffset;
    // One byte early: a row that begins exactly at the start belongs to this piece.
    long start = fromTop ? dataOffset : piece.start() - 1;
    InputStream text = Sample.scannable(in, syntax.encoding());
    if (piece.splittable()) {
      in.seek(Math.min(start, piece.end()));
    } else {
      text.readNBytes((int) start);
    }
    int buffer = (int) Math.min(LARGEST_BUFFER, piece.length() + 1024);
    scanner = new RowScanner(text, start, syntax, Locations.show(file), buffer);
    nextLine = fromTop ? dataLine : Long.MIN_VALUE;
    if (!fromTop) {
      scanner.skipLine();
    }
  }

  RowScanner row() {
    return scanner;
  }

  boolean next() throws IOException {
    if (scanner.nextOffset() >= end || !scanner.next()) {
      return false;
    }
    line = nextLine;
    nextLine += 1 + scanner.innerBreaks();
    return true;
  }

  /** Packs any plain rows that come next, and returns how many. */
  int packPlain(PlainRows plain, Packet out) {
    int rows = scanner.packPlain(plain, end, out);
    nextLine += rows;
    return rows;
  }

  /** The row's line number, or 0 in a piece that does not begin at the top. */
  long line() {
    return Math.max(0, line);
  }

  /** Whether the next piece begins inside this row's quotes, and so misreads its first lines. */
  boolean rowCrossesEnd() {
    return scanner.innerBreaks() > 0 && scanner.lastLineOffset() >= end;
  }

  long rawPosition() throws IOException {
    return in.rawPosition();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
