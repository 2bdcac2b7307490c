package org.lookalike.chain;

import java.io.IOException;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;
import org.lookalike.pack.Packet;

/** Hands a mapper the packets of packet files. */
public final class PacketInputFormat extends PieceInputFormat<Packet> {
  @Override
  protected PieceReader<Packet> open(Piece piece, TaskAttemptContext context) throws IOException {
    return decoding(context.getConfiguration(), piece, Function.identity());
  }

  /** Reads a piece of a packet file, and makes a value of each packet. */
  public static <V> PieceReader<V> decoding(
      Configuration conf, Piece piece, Function<Packet, V> decoder) throws IOException {
    PacketReader reader = new PacketReader(conf, piece.file(), piece.start(), piece.end());
    return new PieceReader<>() {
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
