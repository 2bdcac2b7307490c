package org.lookalike.input.json;

import java.util.HexFormat;
import org.lookalike.io.Bytes;

/** Finds the end of a string, a number, true, false or null. It takes only what is surely valid. */
final class Scalars {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int LONGEST_NUMBER = 100;
  private static final int NULL = 'n' | 'u' << 8 | 'l' << 16 | 'l' << 24;
  private static final int TRUE = 't' | 'r' << 8 | 'u' << 16 | 'e' << 24;
  private static final int FALS = 'f' | 'a' << 8 | 'l' << 16 | 's' << 24;

  /** Whether the last scalar is printable ASCII without escapes. */
  boolean isPlain;

  /** Whether it has an escape that stands for another character than its second. */
  boolean hasCodes;

  /** The position after the scalar, or -1. */
  int end(byte[] bytes, int start) {
    isPlain = true;
    hasCodes = false;
    if (bytes[start] != '"') {
      return bareEnd(bytes, start);
    }
    int at = nextSpecial(bytes, start + 1);
    return bytes[at] == '"' ? at + 1 : stringEnd(bytes, at);
  }

  /** The next quote, backslash, control character or byte beyond ASCII. */
  private static int nextSpecial(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = Bytes.word(bytes, at);
      // With that bit flipped, the quote is the byte just above the control characters.
      long low = (word ^ (ONES * 2)) - ONES * 0x21;
      long marks = (low | ((word ^ (ONES * '\\')) - ONES) | word) & HIGH_BITS;
      if (marks != 0) {
        return at + (Long.numberOfTrailingZeros(marks) >>> 3);
      }
    }
  }

  private int stringEnd(byte[] bytes, int from) {
    isPlain = false;
    int at = from;
    while (bytes[at] != '"') {
      int length = bytes[at] == '\\' ? escapeLength(bytes, at) : characterLength(bytes, at);
      if (length == 0) {
        return -1;
      }
      at = nextSpecial(bytes, at + length);
    }
    return at + 1;
  }

  private int escapeLength(byte[] bytes, int at) {
    int kind = bytes[at + 1];
    if (kind == '"' || kind == '/' || kind == '\\') {
      return 2;
    }
    hasCodes = true;
    if (kind != 'u') {
      return "bfnrt".indexOf(kind) >= 0 ? 2 : 0;
    }
    for (int i = 2; i < 6; i++) {
      if (!HexFormat.isHexDigit(bytes[at + i] & 0xFF)) {
        return 0;
      }
    }
    return 6;
  }

  /** That of a well-formed character of UTF-8 beyond ASCII, or 0. */
  private static int characterLength(byte[] bytes, int at) {
    int first = bytes[at] & 0xFF;
    int second = bytes[at + 1] & 0xFF;
    int length = first < 0xC2 || first > 0xF4 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    int lowest = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    int highest = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    return second >= lowest && second <= highest ? length : 0;
  }

  private static int bareEnd(byte[] bytes, int start) {
    int word = (int) Bytes.word(bytes, start);
    if (word == NULL || word == TRUE) {
      return start + 4;
    } else if (word == FALS) {
      return bytes[start + 4] == 'e' ? start + 5 : -1;
    }
    int at = bytes[start] == '-' ? start + 1 : start;
    at = bytes[at] == '0' ? at + 1 : digitsEnd(bytes, at);
    if (at >= 0 && bytes[at] == '.') {
      at = digitsEnd(bytes, at + 1);
    }
    if (at >= 0 && (bytes[at] | 0x20) == 'e') {
      at = digitsEnd(bytes, bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at - start > LONGEST_NUMBER ? -1 : at;
  }

  private static int digitsEnd(byte[] bytes, int start) {
    int at = start;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at == start ? -1 : at;
  }
}
