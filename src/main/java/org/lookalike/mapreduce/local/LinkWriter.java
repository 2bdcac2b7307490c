package org.lookalike.mapreduce.local;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.lookalike.io.Bytes;
import org.lookalike.io.Packet;

/**
 * Writes packets in the order they come, each with the place of the one before it that has the same
 * key. So a key's packets are a linked list from its last, and only that place is kept in memory.
 */
final class LinkWriter implements Closeable {
  /** A link is a checksum of the rest, the earlier link's position and size or 0, and a packet. */
  static final int POSITION_AT = 4;

  static final int SIZE_AT = 12;
  static final int VALUE_AT = 16;
  private static final int HEADER = VALUE_AT + Integer.BYTES;

  /** The lowest key, which is that of messages to the driver. */
  private static final int FIRST_KEY = -1;

  private static final int BUFFER_BYTES = Bytes.IO_PIECE;

  private final OutputStream out;
  private final CRC32C checksum = new CRC32C();
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private long[] positions = {};
  private int[] sizes = {};
  private int[] reducers = {};
  private long length;

  LinkWriter(OutputStream out) {
    this.out = out;
  }

  void add(int key, int reducer, Packet packet) throws IOException {
    int list = key - FIRST_KEY;
    if (list >= sizes.length) {
      positions = Arrays.copyOf(positions, 2 * list + 1);
      sizes = Arrays.copyOf(sizes, positions.length);
      reducers = Arrays.copyOf(reducers, positions.length);
    }
    int size = Math.addExact(HEADER, packet.size());
    if (size > buffer.remaining()) {
      drain();
      buffer = size > buffer.capacity() ? ByteBuffer.allocate(size) : buffer;
    }
    int start = buffer.position();
    buffer.putInt(0).putLong(positions[list]).putInt(sizes[list]);
    buffer.putInt(packet.size()).put(packet.bytes(), 0, packet.size());
    buffer.putInt(start, checksum(checksum, buffer.array(), start, size));
    positions[list] = length;
    sizes[list] = size;
    reducers[list] = reducer;
    length += size;
  }

  static int checksum(CRC32C reused, byte[] bytes, int link, int size) {
    reused.reset();
    reused.update(bytes, link + POSITION_AT, size - POSITION_AT);
    return (int) reused.getValue();
  }

  long length() {
    return length;
  }

  /** For each key in order: the key, its reducer, and its last link's position and size. */
  Packet ends() {
    Packet ends = new Packet();
    for (int list = 0; list < sizes.length; list++) {
      if (sizes[list] > 0) {
        ends.putSigned(list + FIRST_KEY).putNumber(reducers[list]);
        ends.putNumber(positions[list]).putNumber(sizes[list]);
      }
    }
    return ends;
  }

  private void drain() throws IOException {
    int size = buffer.position();
    buffer.clear();
    if (size > 0) {
      out.write(buffer.array(), 0, size);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }
}
