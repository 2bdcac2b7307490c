package org.lookalike.mapreduce.local;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.apache.hadoop.io.DataInputBuffer;
import org.lookalike.io.Packet;

/** Follows one reducer's links through a file of {@link LinkWriter}'s, in the order of keys. */
final class LinkReader implements Closeable {
  /** The {@link #key} when no packet is left. */
  static final int END = Integer.MAX_VALUE;

  private final Path name;
  private final FileChannel file;
  private final Packet ends;
  private final int reducer;
  private final CRC32C checksum = new CRC32C();
  private int key;
  private long position;
  private int size;

  LinkReader(Path name, Packet ends, int reducer) throws IOException {
    this.name = name;
    this.ends = ends;
    this.reducer = reducer;
    nextKey();
    file = FileChannel.open(name);
  }

  /** The key of the next packet. */
  int key() {
    return key;
  }

  /** Reads the next packet into {@code room}, and points {@code value} at it. */
  void read(Packet room, DataInputBuffer value) throws IOException {
    room.clear().grow(size);
    ByteBuffer link = ByteBuffer.wrap(room.bytes(), 0, size);
    while (link.hasRemaining()) {
      if (file.read(link, position + link.position()) < 0) {
        throw new IOException("the map output " + name + " is cut short");
      }
    }
    if (link.getInt(0) != LinkWriter.checksum(checksum, room.bytes(), 0, size)) {
      throw new IOException("the map output " + name + " fails its checksum");
    }
    value.reset(room.bytes(), LinkWriter.VALUE_AT, size - LinkWriter.VALUE_AT);
    position = link.getLong(LinkWriter.POSITION_AT);
    size = link.getInt(LinkWriter.SIZE_AT);
    if (size == 0) {
      nextKey();
    }
  }

  private void nextKey() {
    while (ends.hasMore()) {
      key = (int) ends.getSigned();
      boolean ours = ends.getInt() == reducer;
      position = ends.getNumber();
      size = ends.getInt();
      if (ours) {
        return;
      }
    }
    key = END;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
