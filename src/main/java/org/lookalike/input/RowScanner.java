package org.lookalike.input;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.Bytes;
import org.lookalike.io.Packet;

/** Cuts a stream into rows and fields where they lie, without decoding or copying. */
final class RowScanner {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final byte QUOTE = '"';

  /** Results of looking for a closing quote, besides a position. */
  private static final int NEEDS_MORE = -1;

  private static final int UNCLOSED = -2;

  private final LineBuffer buffer;
  private final String file;
  private final byte[] delimiter;
  private final byte firstOfDelimiter;
  private final boolean quotes;
  private final boolean strayQuotesAreText;

  /** Start and end of each field. An end is negated while its field still has doubled quotes. */
  private int[] bounds = new int[32];

  private int fields;
  private int rowStart;
  private int rowEnd;
  private int lastLineStart;
  private int innerBreaks;
  private boolean ascii;
  private boolean badQuote;

  RowScanner(InputStream in, long offset, Syntax syntax, String file, int bufferBytes) {
    buffer = new LineBuffer(in, offset, bufferBytes);
    this.file = file;
    delimiter = syntax.delimiter().getBytes(syntax.scanned());
    firstOfDelimiter = delimiter.length == 0 ? (byte) '\n' : delimiter[0];
    quotes = syntax.quotes();
    // Writers of tab-separated text and of plain lists seldom escape a quote.
    strayQuotesAreText = delimiter.length == 0 || firstOfDelimiter == '\t';
  }

  byte[] bytes() {
    return buffer.bytes;
  }

  int fields() {
    return fields;
  }

  int start(int field) {
    return bounds[2 * field];
  }

  int end(int field) {
    return bounds[2 * field + 1];
  }

  int rowStart() {
    return rowStart;
  }

  int rowEnd() {
    return rowEnd;
  }

  /** True only if the row is all printable ASCII. */
  boolean isAscii() {
    return ascii;
  }

  /** Whether a quote was not closed properly. The row is then its first line alone. */
  boolean hasBadQuote() {
    return badQuote;
  }

  /** The line breaks inside the row's quoted fields. */
  int innerBreaks() {
    return innerBreaks;
  }

  long rowOffset() {
    return buffer.offset + rowStart;
  }

  /** Where the last line of a row with inner breaks begins. */
  long lastLineOffset() {
    return buffer.offset + lastLineStart;
  }

  long nextOffset() {
    return buffer.offset + buffer.position;
  }

  /** Moves to the start of the next line, whatever quotes this one holds. */
  void skipLine() throws IOException {
    if (hasLine()) {
      buffer.position = buffer.afterBreak(buffer.lineEnd(buffer.position));
    }
  }

  /** Lets the fast path take rows that are in the buffer and begin before an offset. */
  int packPlain(PlainRows plain, long endOffset, Packet out) {
    int batchEnd = Math.min(buffer.limit, buffer.position + VisitBatch.BYTES);
    return plain.pack(buffer, (int) Math.min(batchEnd, endOffset - buffer.offset), out);
  }

  boolean next() throws IOException {
    if (!hasLine()) {
      return false;
    }
    innerBreaks = 0;
    badQuote = false;
    rowStart = buffer.position;
    if (!scanPlain()) {
      scanQuoted();
    }
    if (rowEnd - rowStart > LineBuffer.LONGEST_LINE) {
      throw tooLong(rowOffset());
    }
    buffer.position = buffer.afterBreak(rowEnd);
    return true;
  }

  private boolean hasLine() throws IOException {
    if (buffer.position < buffer.limit || buffer.extend()) {
      return true;
    }
    if (!buffer.isExhausted()) {
      throw tooLong(nextOffset());
    }
    return false;
  }

  /** The common case, a word at a time. It gives up at a field that may be quoted. */
  private boolean scanPlain() {
    byte[] bytes = buffer.bytes;
    long delimiters = inEveryLane(firstOfDelimiter);
    int fieldStart = rowStart;
    int at = fieldStart;
    fields = 0;
    ascii = true;
    while (bytes[fieldStart] != QUOTE && bytes[fieldStart] != ' ') {
      at = nextOfNote(bytes, at, delimiters);
      byte found = bytes[at];
      if (LineBuffer.isBreak(found)) {
        addField(fieldStart, at);
        rowEnd = at;
        return true;
      } else if (isDelimiter(bytes, at)) {
        addField(fieldStart, at);
        at += delimiter.length;
        fieldStart = at;
      } else {
        ascii &= found >= ' ';
        at++;
      }
    }
    return false;
  }

  /** The next byte that is a control character, is not ASCII, or is the one in every lane. */
  static int nextOfNote(byte[] bytes, int from, long lanes) {
    int at = from;
    long marks = marks(Bytes.word(bytes, at), lanes);
    while (marks == 0) {
      at += Long.BYTES;
      marks = marks(Bytes.word(bytes, at), lanes);
    }
    return at + (Long.numberOfTrailingZeros(marks) >>> 3);
  }

  static long inEveryLane(byte b) {
    return ONES * (b & 0xFF);
  }

  /** Borrows may mark later bytes wrongly, but never one before the first true mark. */
  private static long marks(long word, long lanes) {
    long differences = word ^ lanes;
    return ((word - ONES * ' ') | word | ((differences - ONES) & ~differences)) & HIGH_BITS;
  }

  private boolean isDelimiter(byte[] bytes, int at) {
    return bytes[at] == firstOfDelimiter
        && (delimiter.length == 1
            || Arrays.equals(bytes, at, at + delimiter.length, delimiter, 0, delimiter.length));
  }

  private void scanQuoted() throws IOException {
    boolean more = true;
    while (!scanFields(more)) {
      more = buffer.extend();
      rowStart = buffer.position;
    }
    for (int field = 0; field < fields; field++) {
      if (end(field) < 0) {
        bounds[2 * field + 1] = undouble(start(field), -end(field));
      }
    }
  }

  /** Returns false if a quoted field runs past the buffer and {@code more} could be read. */
  private boolean scanFields(boolean more) {
    byte[] bytes = buffer.bytes;
    fields = 0;
    innerBreaks = 0;
    ascii = true;
    for (int at = rowStart; ; at += delimiter.length) {
      while (bytes[at] == ' ') {
        at++;
      }
      boolean quoted = quotes && bytes[at] == QUOTE;
      int after = quoted ? addQuotedField(at) : UNCLOSED;
      if (after == NEEDS_MORE && more) {
        return false;
      } else if (after >= 0) {
        at = after;
      } else if (quoted && !strayQuotesAreText) {
        badQuote = true;
        fields = 0;
        innerBreaks = 0;
        rowEnd = buffer.lineEnd(rowStart);
        return true;
      } else {
        at = addUnquotedField(at);
      }
      if (LineBuffer.isBreak(bytes[at])) {
        rowEnd = at;
        return true;
      }
    }
  }

  private int addUnquotedField(int start) {
    byte[] bytes = buffer.bytes;
    long delimiters = inEveryLane(firstOfDelimiter);
    int at = nextOfNote(bytes, start, delimiters);
    while (!LineBuffer.isBreak(bytes[at]) && !isDelimiter(bytes, at)) {
      ascii &= bytes[at] >= ' ';
      at = nextOfNote(bytes, at + 1, delimiters);
    }
    addField(start, at);
    return at;
  }

  /** Returns the position of the delimiter or break after the field, or why there is none. */
  private int addQuotedField(int open) {
    byte[] bytes = buffer.bytes;
    int breaks = 0;
    int lineStart = lastLineStart;
    boolean doubled = false;
    int at = nextOfNote(bytes, open + 1, ONES * QUOTE);
    for (; bytes[at] != QUOTE || bytes[at + 1] == QUOTE; at = nextOfNote(bytes, at, ONES * QUOTE)) {
      if (bytes[at] == QUOTE) {
        doubled = true;
        at += 2;
      } else if (LineBuffer.isBreak(bytes[at])) {
        ascii = false;
        breaks++;
        at = buffer.afterBreak(at);
        lineStart = at;
        if (at >= buffer.limit) {
          return NEEDS_MORE;
        }
      } else {
        ascii = false;
        at++;
      }
    }
    int after = at + 1;
    while (bytes[after] == ' ' && firstOfDelimiter != ' ') {
      after++;
    }
    boolean endsField = LineBuffer.isBreak(bytes[after]) || isDelimiter(bytes, after);
    // The same verdict as when the buffer cannot grow to hold the row.
    boolean beyondLimit = breaks > 0 && buffer.lineEnd(after) - rowStart > LineBuffer.LONGEST_LINE;
    if (!endsField || beyondLimit) {
      return UNCLOSED;
    }
    innerBreaks += breaks;
    lastLineStart = lineStart;
    addField(open + 1, doubled ? -at : at);
    return after;
  }

  private int undouble(int start, int end) {
    byte[] bytes = buffer.bytes;
    int to = start;
    for (int from = start; from < end; from += bytes[from] == QUOTE ? 2 : 1) {
      bytes[to++] = bytes[from];
    }
    return to;
  }

  private void addField(int start, int end) {
    if (2 * fields == bounds.length) {
      bounds = IntArrays.grow(bounds, 2 * bounds.length);
    }
    bounds[2 * fields] = start;
    bounds[2 * fields + 1] = end;
    fields++;
  }

  private LookalikeException tooLong(long offset) {
    return new LookalikeException(
        file
            + " has a line longer than the limit of 1 MiB at byte "
            + Words.number(offset)
            + ". Check that it is text with one row a line, or remove that line.");
  }
}
