package org.lookalike.mapreduce;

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
import org.lookalike.io.Locations;
import org.lookalike.io.Packet;

/** One map task's share of the input: part of a large file, or many small ones. */
public final class SliceSplit extends InputSplit implements Writable {
  private final List<FileSlice> slices = new ArrayList<>();
  private long length;
  private String[] hosts = {};

  /** Cuts files at multiples of {@code splitBytes} and gathers small slices up to that size. */
  static List<SliceSplit> plan(List<FileSlice> files, long splitBytes) {
    List<SliceSplit> splits = new ArrayList<>();
    for (FileSlice file : files) {
      for (long start = file.start(); start < file.end(); ) {
        long rest = file.end() - start;
        long length = file.splittable() && rest > splitBytes + splitBytes / 16 ? splitBytes : rest;
        if (splits.isEmpty() || splits.get(splits.size() - 1).length + length / 2 > splitBytes) {
          splits.add(new SliceSplit());
        }
        splits
            .get(splits.size() - 1)
            .add(new FileSlice(file.file(), start, length, file.splittable(), file.descriptor()));
        start += length;
      }
    }
    return splits;
  }

  List<FileSlice> slices() {
    return slices;
  }

  private void add(FileSlice slice) {
    slices.add(slice);
    length += slice.length();
  }

  /** Asks where the first slice is stored, so that YARN can run the task there. */
  void locate(Configuration conf) throws IOException {
    FileSlice first = slices.get(0);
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
    for (FileSlice slice : slices) {
      packet.putText(slice.file().toUri().toString());
      packet.putNumber(slice.start()).putNumber(slice.length());
      packet.putNumber(slice.splittable() ? 1 : 0);
      packet.putPacket(slice.descriptor());
    }
    return packet;
  }

  SliceSplit unpack(Packet packet) {
    slices.clear();
    length = 0;
    while (packet.hasMore()) {
      Path file = new Path(URI.create(packet.getText()));
      long start = packet.getNumber();
      long size = packet.getNumber();
      boolean splittable = packet.getNumber() == 1;
      add(new FileSlice(file, start, size, splittable, packet.getPacket()));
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
    return slices.isEmpty()
        ? "no files"
        : slices.get(0).file() + ":" + slices.get(0).start() + " (" + slices.size() + " slices)";
  }
}
