package org.lookalike.io;

import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Writes a packet file: a mark, each packet behind its length and CRC-32C, and an end mark. */
public final class PacketWriter implements Closeable {
  /** "LKP" and the version of this framing. */
  static final int MARK = 0x4C4B5001;

  static final int END = -1;

  private final DataOutputStream out;

  public PacketWriter(Configuration conf, Path file) throws IOException {
    this(file.getFileSystem(conf).create(file, true));
  }

  public PacketWriter(DataOutputStream out) throws IOException {
    this.out = out;
    out.writeInt(MARK);
  }

  public void write(Packet packet) throws IOException {
    out.writeInt(packet.size());
    out.writeInt(checksum(packet));
    for (int at = 0; at < packet.size(); at += Bytes.IO_PIECE) {
      out.write(packet.bytes(), at, Math.min(packet.size() - at, Bytes.IO_PIECE));
    }
  }

  /** Where the first packet of a file begins. */
  public static long firstPosition() {
    return Integer.BYTES;
  }

  /** Where the packet begins that follows one of {@code size} bytes at {@code position}. */
  public static long nextPosition(long position, int size) {
    return position + 2 * Integer.BYTES + size;
  }

  static int checksum(Packet packet) {
    CRC32C crc = new CRC32C();
    crc.update(packet.bytes(), 0, packet.size());
    return (int) crc.getValue();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.writeInt(END);
    }
  }
}
