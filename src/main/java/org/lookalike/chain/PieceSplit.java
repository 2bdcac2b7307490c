package org.lookalike.chain;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.lookalike.pack.Packet;

/** One map task's share of the input: part of a large file, or many small ones. */
public final class PieceSplit extends InputSplit implements Writable {
  private final List<Piece> pieces = new ArrayList<>();
  private long length;
  private String[] hosts = {};

  /** Cuts files at multiples of {@code splitBytes} and gathers small pieces up to that size. */
  static List<PieceSplit> plan(List<Piece> files, long splitBytes) {
    List<PieceSplit> splits = new ArrayList<>();
    for (Piece file : files) {
      for (long start = file.start(); start < file.end(); ) {
        long rest = file.end() - start;
        long length = file.splittable() && rest > splitBytes + splitBytes / 16 ? splitBytes : rest;
        if (splits.isEmpty() || splits.get(splits.size() - 1).length + length / 2 > splitBytes) {
          splits.add(new PieceSplit());
        }
        splits
            .get(splits.size() - 1)
            .add(new Piece(file.file(), start, length, file.splittable(), file.note()));
        start += length;
      }
    }
    return splits;
  }

  List<Piece> pieces() {
    return pieces;
  }

  private void add(Piece piece) {
    pieces.add(piece);
    length += piece.length();
  }

  /** Asks where the first piece is stored, so that YARN can run the task there. */
  void locate(Configuration conf) throws IOException {
    Piece first = pieces.get(0);
    if (!Locations.isLocal(first.file())) {
      long middle = first.start() + first.length() / 2;
      BlockLocation[] blocks =
          first.file().getFileSystem(conf).getFileBlockLocations(first.file(), middle, 1);
      if (blocks.length > 0) {
        hosts = blocks[0].getHosts();
      }
    }
  }

  @Override
  public long getLength() {
    return length;
  }

  @Override
  public String[] getLocations() {
    return hosts.clone();
  }

  Packet pack() {
    Packet packet = new Packet();
    for (Piece piece : pieces) {
      packet.putText(piece.file().toUri().toString());
      packet.putNumber(piece.start()).putNumber(piece.length());
      packet.putNumber(piece.splittable() ? 1 : 0);
      packet.putBytes(piece.note().bytes(), 0, piece.note().size());
    }
    return packet;
  }

  PieceSplit unpack(Packet packet) {
    pieces.clear();
    length = 0;
    while (packet.hasMore()) {
      Path file = new Path(URI.create(packet.getText()));
      long start = packet.getNumber();
      long size = packet.getNumber();
      boolean splittable = packet.getNumber() == 1;
      byte[] note = packet.getBytes();
      add(new Piece(file, start, size, splittable, new Packet().putRaw(note, 0, note.length)));
    }
    return this;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    pack().write(out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    Packet packet = new Packet();
    packet.readFields(in);
    unpack(packet);
  }

  @Override
  public String toString() {
    return pieces.isEmpty()
        ? "no files"
        : pieces.get(0).file() + ":" + pieces.get(0).start() + " (" + pieces.size() + " pieces)";
  }
}
