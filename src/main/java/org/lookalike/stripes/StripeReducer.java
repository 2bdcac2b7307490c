package org.lookalike.stripes;

import java.io.IOException;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.BucketReducer;
import org.lookalike.mapreduce.PacketOutputFormat;

/** The reduce side of {@link StripeBuilder}: it hands a subclass each site's complete row. */
public abstract class StripeReducer extends BucketReducer<Stripes> {
  private static final int PACKET_BYTES = 256 << 10;

  private final Packet out = new Packet();
  private StripeTable table;

  /** Called once, before the first row. */
  protected void prepare(StripeShape shape, Context context) throws IOException {}

  /** Writes to {@code out} the records, if any, that a row gives. */
  protected abstract void finishRow(StripeTable table, int row, Packet out);

  /** Called once, after the last row. */
  protected void finish(Context context) throws IOException, InterruptedException {}

  @Override
  protected final void setup(Context context) throws IOException {
    StripeShape shape = StripeShape.of(context.getConfiguration());
    table = new StripeTable(shape);
    prepare(shape, context);
  }

  @Override
  protected void reduceBucket(int bucket, Iterable<Stripes> packets, Context context)
      throws IOException, InterruptedException {
    for (Packet packet : packets) {
      table.addRows(packet);
    }
    for (int row = 0; row < table.sites().size(); row++) {
      finishRow(table, row, out);
      if (out.size() >= PACKET_BYTES) {
        send(context);
      }
    }
    table.clear();
  }

  @Override
  protected final void cleanup(Context context) throws IOException, InterruptedException {
    if (out.size() > 0) {
      send(context);
    }
    finish(context);
  }

  private void send(Context context) throws IOException, InterruptedException {
    context.write(PacketOutputFormat.PART, out);
    out.clear();
  }
}
