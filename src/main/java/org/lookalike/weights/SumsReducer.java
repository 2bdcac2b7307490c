package org.lookalike.weights;

import java.io.IOException;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.PacketOutputFormat;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Packet;

/** The reduce side of {@link SiteSums}: it hands a subclass each site's complete row. */
public abstract class SumsReducer extends BucketReducer {
  private static final int PACKET_BYTES = 256 << 10;

  private final Packet out = new Packet();
  private SumTable table;

  /** Called once, with the settings that follow the table's shape. */
  protected void prepare(SumTable.Shape shape, Packet settings, Context context)
      throws IOException {}

  /** Writes to {@code out} the records, if any, that a row gives. */
  protected abstract void finishRow(SumTable table, int row, Packet out);

  /** Called once, after the last row. */
  protected void finish(Context context) throws IOException, InterruptedException {}

  @Override
  protected final void setup(Context context) throws IOException {
    Packet settings = Tasks.settings(context.getConfiguration());
    SumTable.Shape shape = SumTable.Shape.read(settings);
    table = new SumTable(shape);
    prepare(shape, settings, context);
  }

  @Override
  protected final void reduceBucket(int bucket, Iterable<Packet> packets, Context context)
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
