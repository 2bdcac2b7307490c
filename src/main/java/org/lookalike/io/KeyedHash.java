package org.lookalike.io;

import java.security.SecureRandom;

/** SipHash-1-3: slower than {@link Bytes#hash}, but ids cannot be chosen to collide in it. */
public record KeyedHash(long first, long second) {
  static KeyedHash secret() {
    SecureRandom random = new SecureRandom();
    return new KeyedHash(random.nextLong(), random.nextLong());
  }

  public long of(byte[] bytes, int start, int length) {
    long a = first ^ 0x736f6d6570736575L;
    long b = second ^ 0x646f72616e646f6dL;
    long c = first ^ 0x6c7967656e657261L;
    long d = second ^ 0x7465646279746573L;
    int words = length / Long.BYTES;
    // A round for each word, one for the rest and the length, and three to finish.
    for (int round = 0; round < words + 4; round++) {
      int at = start + round * Long.BYTES;
      long word = 0;
      if (round < words) {
        word = Bytes.word(bytes, at);
      } else if (round == words) {
        word = Bytes.shortWord(bytes, at, length % Long.BYTES) | (long) length << 56;
      } else if (round == words + 1) {
        c ^= 0xff;
      }
      d ^= word;
      a += b;
      b = Long.rotateLeft(b, 13) ^ a;
      a = Long.rotateLeft(a, 32);
      c += d;
      d = Long.rotateLeft(d, 16) ^ c;
      a += d;
      d = Long.rotateLeft(d, 21) ^ a;
      c += b;
      b = Long.rotateLeft(b, 17) ^ c;
      c = Long.rotateLeft(c, 32);
      a ^= word;
    }
    return a ^ b ^ c ^ d;
  }
}
