package org.lookalike.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import org.lookalike.input.BulkInputStream;

/**
 * A stream in any encoding as UTF-8. Bad input becomes the byte 0xFF, which UTF-8 never holds, so
 * its row is refused: a replacement character would make different ids equal.
 */
final class Utf8Transcoder extends BulkInputStream {
  private static final int CHUNK = 16 << 10;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final boolean wide;
  private final ByteBuffer source = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer text = CharBuffer.allocate(CHUNK);
  private final ByteBuffer ready = ByteBuffer.allocate(3 * CHUNK + 1).flip();
  private boolean ended;
  private boolean starved = true;

  Utf8Transcoder(InputStream in, Charset charset) {
    this.in = in;
    decoder = charset.newDecoder();
    wide = charset.name().startsWith("UTF-16");
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    while (!ready.hasRemaining()) {
      if (ended && !source.hasRemaining()) {
        return -1;
      }
      transcodeMore();
    }
    int count = Math.min(length, ready.remaining());
    ready.get(bytes, start, count);
    return count;
  }

  private void transcodeMore() throws IOException {
    if (starved && !ended) {
      source.compact();
      int count = in.read(source.array(), source.position(), source.remaining());
      ended = count < 0;
      source.position(source.position() + Math.max(0, count)).flip();
    }
    CoderResult result = decoder.decode(source, text.clear(), ended);
    starved = result.isUnderflow();
    encoder.reset().encode(text.flip(), ready.clear(), true);
    if (result.isError()) {
      // One unit only: the decoder also blames the next, which may be the line's end.
      source.position(source.position() + Math.min(wide ? 2 : result.length(), source.remaining()));
      ready.put((byte) 0xFF);
    }
    ready.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
