package org.lookalike.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BytesTest {
  @Test
  void printableMeansEveryByteOfTheRangeAndNoneBesideIt() {
    for (int length = 0; length < 26; length++) {
      for (byte odd : new byte[] {0, 0x1F, (byte) 0x80, (byte) 0xFF}) {
        for (int at = 0; at < length + 2; at++) {
          byte[] bytes = " ".repeat(length + 2).getBytes(UTF_8);
          bytes[at] = odd;
          assertThat(Bytes.isPrintable(bytes, 1, 1 + length)).isEqualTo(at == 0 || at > length);
        }
      }
    }
  }

  @Test
  void sameMeansEveryByteOfTheRangeAndNoneBesideIt() {
    for (int length = 8; length < 120; length++) {
      for (int at = 0; at < length + 2; at++) {
        byte[] changed = new byte[length + 2];
        changed[at] = 1;
        assertThat(Bytes.same(new byte[length], 0, changed, 1, length))
            .isEqualTo(at == 0 || at > length);
      }
    }
  }
}
