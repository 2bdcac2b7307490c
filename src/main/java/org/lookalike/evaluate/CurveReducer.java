package org.lookalike.evaluate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.PacketOutputFormat;

/** Walks each curve's scores from the highest, and writes the curve behind its number. */
final class CurveReducer extends Reducer<LongWritable, ScoreCounts, Text, Packet> {
  /** For each score of a bin: the other candidates, then the hidden ones. */
  private final long[] counts = new long[2 * ScoreBins.SCORES_IN_BIN];

  private final IntArrayList present = new IntArrayList();
  private CurveBuilder builder = new CurveBuilder(0, 0);
  private int curve = -1;

  @Override
  protected void reduce(LongWritable key, Iterable<ScoreCounts> packets, Context context)
      throws IOException, InterruptedException {
    if (ScoreBins.curve(key.get()) == curve) {
      addBin(ScoreBins.lowestScore(key.get()), packets);
      return;
    }
    cleanup(context);
    curve = ScoreBins.curve(key.get());
    long candidates = 0;
    long hidden = 0;
    for (Packet totals : packets) {
      candidates += totals.getNumber();
      hidden += totals.getNumber();
    }
    builder = new CurveBuilder(candidates, hidden);
  }

  private void addBin(long lowestScore, Iterable<ScoreCounts> packets) {
    for (Packet runs : packets) {
      while (runs.hasMore()) {
        int entry = runs.getInt();
        if (counts[entry] == 0 && counts[entry ^ 1] == 0) {
          present.add(entry / 2);
        }
        counts[entry] += runs.getNumber();
      }
    }
    Arrays.sort(present.elements(), 0, present.size());
    while (!present.isEmpty()) {
      int offset = present.popInt();
      long hidden = counts[2 * offset + 1];
      builder.add(lowestScore + offset, counts[2 * offset] + hidden, hidden);
      counts[2 * offset] = 0;
      counts[2 * offset + 1] = 0;
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    if (curve >= 0) {
      Packet out = new Packet().putNumber(curve);
      builder.build().write(out);
      context.write(PacketOutputFormat.PART, out);
    }
  }
}
