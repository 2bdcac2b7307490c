package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.lookalike.base.Scores;
import org.lookalike.io.Packet;

/** Writes the lines that {@link LineReader} reads, making no object for an ordinary row. */
final class Lines {
  private static final int DECIMALS = 9;

  private final boolean explain;
  private final Packet text = new Packet();
  private byte[] subject = {};

  Lines(boolean explain) {
    this.explain = explain;
  }

  Packet text() {
    return text;
  }

  void begin(String subjectName) {
    subject = Tsv.field(subjectName).getBytes(UTF_8);
  }

  void add(RowCursor row) {
    text.putRaw(subject, 0, subject.length);
    put('\t');
    putId(row.bytes(), row.idStart, row.idLength);
    put('\t');
    if (row.score < 0) {
      put('-');
    }
    putWhole(Math.abs(row.score) / Scores.ONE);
    put('.');
    putDigits(Math.abs(row.score) % Scores.ONE, DECIMALS);
    put('\t');
    putWhole(row.support);
    if (explain) {
      put('\t');
      text.putRaw(row.bytes(), row.reasonsStart, row.reasonsLength);
    }
    put('\n');
  }

  private void putId(byte[] bytes, int start, int length) {
    boolean plain = bytes[start] != '"';
    for (int at = start; at < start + length; at++) {
      plain &= bytes[at] >= ' ';
    }
    if (plain) {
      text.putRaw(bytes, start, length);
    } else {
      byte[] field = Tsv.field(new String(bytes, start, length, UTF_8)).getBytes(UTF_8);
      text.putRaw(field, 0, field.length);
    }
  }

  private void putWhole(long number) {
    int digits = 1;
    for (long rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    putDigits(number, digits);
  }

  private void putDigits(long number, int digits) {
    int start = text.grow(digits);
    byte[] bytes = text.bytes();
    long rest = number;
    for (int at = start + digits - 1; at >= start; at--) {
      // The quick compiler would divide, at many times the cost.
      long tens = rest <= Integer.MAX_VALUE ? (rest * 0xCCCCCCCDL) >>> 35 : rest / 10;
      bytes[at] = (byte) ('0' + rest - 10 * tens);
      rest = tens;
    }
  }

  private void put(char ascii) {
    int at = text.grow(1);
    text.bytes()[at] = (byte) ascii;
  }
}
