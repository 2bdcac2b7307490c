package org.lookalike.io;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.LookalikeException;

/** Reads the packets that begin in a byte range of a packet file, which makes it splittable. */
public final class PacketReader implements Closeable {
  private static final int FRAME = 2 * Integer.BYTES;

  /** Takes packets, one after another. */
  public interface Consumer {
    void accept(Packet packet) throws IOException;
  }

  private final Path file;
  private final long fileLength;
  private final long start;
  private final long end;
  private final FSDataInputStream in;
  private final Packet packet = new Packet();
  private long position;

  public PacketReader(Configuration conf, Path file) throws IOException {
    this(conf, file, 0, Long.MAX_VALUE);
  }

  public PacketReader(Configuration conf, Path file, long start, long end) throws IOException {
    FileSystem fs = file.getFileSystem(conf);
    this.file = file;
    this.start = start;
    this.end = end;
    fileLength = fs.getFileStatus(file).getLen();
    in = fs.open(file);
  }

  /** Reads, from first to last, the packets in the next {@code length} bytes of an open file. */
  public PacketReader(Path file, FSDataInputStream in, long length) {
    this.file = file;
    this.in = in;
    start = 0;
    end = Long.MAX_VALUE;
    fileLength = length;
  }

  public static void forEach(Configuration conf, Path file, Consumer consumer) throws IOException {
    try (PacketReader reader = new PacketReader(conf, file)) {
      while (reader.next()) {
        consumer.accept(reader.packet());
      }
    }
  }

  /** The packet that {@link #next} read. It is reused. */
  public Packet packet() {
    return packet;
  }

  /** The next packet, which the format says is there. */
  public Packet require() throws IOException {
    if (!next()) {
      throw damaged("a part is missing");
    }
    return packet;
  }

  /** The packet that begins at a position, as {@link PacketWriter#nextPosition} counts them. */
  public Packet requireAt(long packetPosition) throws IOException {
    if (packetPosition < Integer.BYTES || packetPosition > fileLength - FRAME) {
      throw damaged("a part is missing");
    }
    position = packetPosition;
    in.seek(position);
    return require();
  }

  /** The file's last packet, whose size the format fixes. */
  public Packet requireLast(int size) throws IOException {
    return requireAt(fileLength - Integer.BYTES - size - FRAME);
  }

  public boolean next() throws IOException {
    try {
      return advance();
    } catch (ChecksumException e) {
      LookalikeException damaged = damaged("a checksum is wrong");
      damaged.initCause(e);
      throw damaged;
    }
  }

  public long position() {
    return position;
  }

  private boolean advance() throws IOException {
    if (position == 0) {
      if (fileLength < FRAME || in.readInt() != PacketWriter.MARK) {
        throw damaged("it does not begin as a packet file");
      }
      position = Integer.BYTES;
    }
    while (position < end && position != fileLength) {
      int length = in.readInt();
      if (length == PacketWriter.END && position + Integer.BYTES == fileLength) {
        position = fileLength;
        return false;
      }
      if (length < 0 || position + FRAME + length + Integer.BYTES > fileLength) {
        throw damaged("it is cut short");
      }
      boolean wanted = position >= start;
      if (wanted) {
        int checksum = in.readInt();
        packet.clear().grow(length);
        for (int at = 0; at < length; at += Bytes.IO_PIECE) {
          in.readFully(packet.bytes(), at, Math.min(length - at, Bytes.IO_PIECE));
        }
        if (checksum != PacketWriter.checksum(packet)) {
          throw damaged("a checksum is wrong");
        }
      }
      position += FRAME + length;
      if (wanted) {
        return true;
      }
      in.seek(position);
    }
    return false;
  }

  private LookalikeException damaged(String how) {
    return new LookalikeException(
        Locations.show(file)
            + " is damaged near byte "
            + position
            + ": "
            + how
            + ". Restore it, or run the stage that wrote it again.");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
