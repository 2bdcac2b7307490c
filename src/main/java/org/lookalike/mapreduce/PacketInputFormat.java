package org.lookalike.mapreduce;

import java.io.IOException;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;

/** Hands a mapper the packets of packet files. */
public final class PacketInputFormat extends SliceInputFormat<Packet> {
  @Override
  protected SliceReader<Packet> open(FileSlice slice, TaskAttemptContext context)
      throws IOException {
    return decoding(context.getConfiguration(), slice, Function.identity());
  }

  /** Reads a slice of a packet file, and makes a value of each packet. */
  public static <V> SliceReader<V> decoding(
      Configuration conf, FileSlice slice, Function<Packet, V> decoder) throws IOException {
    PacketReader reader = new PacketReader(conf, slice.file(), slice.start(), slice.end());
    return new SliceReader<>() {
      @Override
      public @Nullable V next() throws IOException {
        return reader.next() ? decoder.apply(reader.packet()) : null;
      }

      @Override
      public long position() {
        return reader.position();
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }
}
