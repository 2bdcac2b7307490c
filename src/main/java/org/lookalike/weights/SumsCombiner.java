package org.lookalike.weights;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.Keys;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Packet;

/** Merges the rows that a mapper sent for one site at different times. */
final class SumsCombiner extends Reducer<IntWritable, Packet, IntWritable, Packet> {
  private static final int PACKET_BYTES = 64 << 10;

  private final Packet out = new Packet();
  private SumTable table;

  @Override
  protected void setup(Context context) {
    table = new SumTable(SumTable.Shape.read(Tasks.settings(context.getConfiguration())));
  }

  @Override
  protected void reduce(IntWritable bucket, Iterable<Packet> packets, Context context)
      throws IOException, InterruptedException {
    boolean pays = context.getConfiguration().getBoolean(Keys.COMBINING_PAYS, true);
    for (Packet packet : packets) {
      if (BucketReducer.isNotes(bucket) || !pays) {
        context.write(bucket, packet);
      } else {
        table.addRows(packet);
      }
    }
    int rows = table.sites().size();
    for (int row = 0; row < rows; row++) {
      table.putRow(row, out);
      if (out.size() >= PACKET_BYTES || row == rows - 1) {
        context.write(bucket, out);
        out.clear();
      }
    }
    table.clear();
  }
}
