package org.lookalike.search.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;

class BlockTreeTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 6, 25, 26, 700})
  void findsTheLastBlockThatDoesNotBeginAfterAKey(int blocks, @TempDir Path directory)
      throws IOException, InterruptedException {
    Configuration conf = new Configuration();
    var file = new org.apache.hadoop.fs.Path(directory.resolve("tree").toUri());
    try (PacketWriter writer = new PacketWriter(conf, file)) {
      BlockTree.Builder builder = new BlockTree.Builder(writer::write);
      for (int block = 0; block < blocks; block++) {
        builder.add(key(2 * block + 1), new Packet().putNumber(block));
      }
      builder.finish();
    }
    try (BlockTree tree = new BlockTree(new PacketReader(conf, file))) {
      assertThat(tree.floor(key(0))).isNull();
      for (int key = 1; key <= 2 * blocks; key++) {
        assertThat(tree.floor(key(key)).getInt()).isEqualTo((key - 1) / 2);
      }
    }
  }

  /** So long that a node holds five. */
  private static byte[] key(int number) {
    return ByteBuffer.allocate(1000).putInt(number).array();
  }
}
