package org.lookalike.input;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;

/** zstd, LZ4 and Snappy in plain Java. They are apart so that other files load none of it. */
final class Codecs {
  private static final int BUFFER = 64 << 10;

  private Codecs() {}

  static InputStream zstd(InputStream raw) {
    return new ZstdInputStream(new ZstdFrames(new BufferedInputStream(raw, BUFFER)));
  }

  static InputStream lz4Frames(InputStream raw) throws IOException {
    return new FramedLZ4CompressorInputStream(new BufferedInputStream(raw, BUFFER), true);
  }

  static InputStream snappyFrames(InputStream raw) throws IOException {
    return new FramedSnappyCompressorInputStream(new BufferedInputStream(raw, BUFFER));
  }

  static InputStream lz4Blocks(InputStream raw) {
    return new HadoopBlocks(raw, new Lz4Decompressor());
  }

  static InputStream snappyBlocks(InputStream raw) {
    return new HadoopBlocks(raw, new SnappyDecompressor());
  }
}
