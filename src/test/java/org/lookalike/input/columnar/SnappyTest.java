package org.lookalike.input.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Against a library's compressor and decompressor. */
class SnappyTest {
  private static final int BEFORE = 40;
  private static final int BETWEEN = 8;

  private final Random random = new Random(11);

  /** Noise in an alphabet of any size, with repeats of any length from any distance. */
  private byte[] sample() {
    byte[] bytes = new byte[random.nextInt(1 << random.nextInt(18))];
    int letters = 1 << random.nextInt(9);
    for (int at = 0; at < bytes.length; ) {
      int back =
          at > 0 && random.nextBoolean()
              ? 1 + random.nextInt(Math.min(at, 1 << random.nextInt(17)))
              : 0;
      for (int left = 1 + random.nextInt(1 << random.nextInt(10));
          left > 0 && at < bytes.length;
          left--, at++) {
        bytes[at] = back > 0 ? bytes[at - back] : (byte) random.nextInt(letters);
      }
    }
    return bytes;
  }

  private static byte[] compress(byte[] plain) {
    SnappyCompressor library = new SnappyCompressor();
    byte[] block = new byte[library.maxCompressedLength(plain.length)];
    return Arrays.copyOf(block, library.compress(plain, 0, plain.length, block, 0, block.length));
  }

  private static byte[] expand(byte[] block, int size) throws IOException {
    int in = BEFORE + size + BETWEEN;
    byte[] all = new byte[in + block.length];
    System.arraycopy(block, 0, all, in, block.length);
    Snappy.expand(all, in, all.length, BEFORE, BEFORE + size);
    assertThat(Arrays.copyOf(all, BEFORE)).containsOnly(0);
    assertThat(Arrays.copyOfRange(all, BEFORE + size, in)).containsOnly(0);
    return Arrays.copyOfRange(all, BEFORE, BEFORE + size);
  }

  @Test
  void givesBackWhatWasCompressed() throws IOException {
    for (int i = 0; i < 1500; i++) {
      byte[] plain = sample();
      assertThat(expand(compress(plain), plain.length)).isEqualTo(plain);
    }
  }

  @Test
  void aDamagedBlockIsRefusedUnlessItIsAnotherValidOne() {
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
      byte[] plain = sample();
      byte[] block = compress(plain);
      block[random.nextInt(block.length)] = (byte) random.nextInt();
      byte[] ours;
      try {
        ours = expand(block, plain.length);
      } catch (IOException e) {
        refused++;
        continue;
      }
      byte[] theirs = new byte[plain.length];
      new SnappyDecompressor().decompress(block, 0, block.length, theirs, 0, theirs.length);
      assertThat(ours).isEqualTo(theirs);
    }
    assertThat(refused).isBetween(100, 1900);
  }

  @Test
  void aBlockCutShortOrOfAnotherSizeIsRefused() {
    byte[] plain = "0123456789abcdef".repeat(40).getBytes(UTF_8);
    byte[] block = compress(plain);
    for (int length = 0; length < block.length; length++) {
      byte[] cut = Arrays.copyOf(block, length);
      assertThatIOException().isThrownBy(() -> expand(cut, plain.length));
    }
    assertThatIOException().isThrownBy(() -> expand(block, plain.length + 1));
  }

  @Test
  void readsTheWidestLengthsAndOffsetsThatOtherWritersMayUse() throws IOException {
    byte[] block = {5, (byte) 0xFC, 1, 0, 0, 0, 'a', 'b', 2 << 2 | 3, 2, 0, 0, 0};
    assertThat(expand(block, 5)).asString().isEqualTo("ababa");
  }
}
