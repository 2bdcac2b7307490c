package org.lookalike.input.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.FileHead;

/** Tells a file's encoding from its first bytes. */
final class Encodings {
  private static final int NUL_SAMPLE = 2048;

  private Encodings() {}

  /** The encoding that a byte-order mark declares. */
  static @Nullable Charset marked(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(head, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    return startsWith(head, 0xFE, 0xFF) ? UTF_16BE : null;
  }

  /** UTF-16 without a mark shows as zero bytes that keep to one side. */
  static @Nullable Charset unmarkedUtf16(byte[] head) {
    int length = Math.min(head.length, NUL_SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most * 50 < length || Math.min(zeros[0], zeros[1]) * 4 > most) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  /**
   * Whether the bytes are a Western code page: never UTF-8, and accents that stand singly among
   * ASCII letters. Other scripts come in long runs, and nothing tells their code pages apart.
   */
  static boolean looksWestern(byte[] head) {
    String asUtf8 = new String(head, UTF_8);
    // The last character may only have been cut by the end of the sample.
    int firstBad = asUtf8.indexOf('\uFFFD');
    if (firstBad < 0
        || (firstBad == asUtf8.length() - 1 && head.length >= FileHead.BYTES)
        || asUtf8.chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)
        || Arrays.equals(asUtf8.getBytes(UTF_8), head)) {
      return false;
    }
    int high = 0;
    int deepInRun = 0;
    for (int i = 0, run = 0; i < head.length; i++) {
      run = head[i] < 0 ? run + 1 : 0;
      high += run > 0 ? 1 : 0;
      deepInRun += run > 2 ? 1 : 0;
    }
    return deepInRun * 10 < high;
  }

  /** Whether rows can be cut at ASCII bytes before any decoding. */
  static boolean isBytewise(Charset charset) {
    String ascii = "\t\n\r \",;az09";
    return charset.equals(UTF_8)
        || (charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && Arrays.equals(ascii.getBytes(charset), ascii.getBytes(UTF_8)));
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
