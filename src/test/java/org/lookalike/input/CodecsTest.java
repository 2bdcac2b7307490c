package org.lookalike.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.lz4.Lz4Codec;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorOutputStream;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecsTest {
  @TempDir Path folder;

  private static OutputStream compressing(String name, OutputStream out) throws IOException {
    SnappyCodec snappy = new SnappyCodec();
    snappy.setConf(Parsed.CONF);
    return switch (name) {
      case "zstd" -> new ZstdOutputStream(out);
      case "frames.lz4" -> new FramedLZ4CompressorOutputStream(out);
      case "frames.sz" -> new FramedSnappyCompressorOutputStream(out);
      case "blocks.lz4" -> new Lz4Codec().createOutputStream(out);
      default -> snappy.createOutputStream(out);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"zstd", "frames.lz4", "frames.sz", "blocks.lz4", "blocks.snappy"})
  void isReadWholeOrFailsByName(String name) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = compressing(name, packed)) {
      for (int user = 0; user < 40; user++) {
        out.write(("u" + user + "\ttent\n").getBytes(UTF_8));
      }
    }
    byte[] bytes = packed.toByteArray();
    Path file = Files.write(folder.resolve(name), bytes);
    assertThat(Parsed.of(file).pairs()).hasSize(40).endsWith("u39|tent");
    for (int length = 11; length < bytes.length; length++) {
      Files.write(file, Arrays.copyOf(bytes, length));
      assertThatThrownBy(() -> Parsed.of(file), "cut at %d of %d", length, bytes.length)
          .hasMessageContainingAll(name, "cut short");
    }
  }

  @Test
  void zstdFramesMayFollowEachOtherAndSkippableOnes() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int firstEnd = 0;
    for (String user : List.of("ann", "bob")) {
      firstEnd = packed.size();
      packed.write(new byte[] {0x50, 0x2A, 0x4D, 0x18, 2, 0, 0, 0, 7, 7});
      try (OutputStream out = new ZstdOutputStream(packed)) {
        out.write((user + "\ttent\n").repeat(30_000).getBytes(UTF_8));
      }
    }
    byte[] bytes = packed.toByteArray();
    Path file = Files.write(folder.resolve("log"), bytes);
    assertThat(Parsed.of(file).pairs()).hasSize(60_000).endsWith("bob|tent");
    for (int more : List.of(1, 3, 9, 11, 13, 15)) {
      Files.write(file, Arrays.copyOf(bytes, firstEnd + more));
      assertThatThrownBy(() -> Parsed.of(file), "%d more", more).hasMessageContaining("cut short");
    }
  }
}
