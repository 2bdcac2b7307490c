package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.SiteWeightTable;
import org.lookalike.ratings.RatingBlock;

/** Emits a sample of each training target's candidates, as they were then. */
final class ExampleMapper extends Mapper<NullWritable, RatingBlock, Bucket, Examples> {
  private static final int SAMPLE_SEED = 1002;
  private static final double GOLDEN_RATIO = 0.6180339887498949;
  private static final int PACKET_BYTES = 32 << 10;

  private final List<Examples> pending = new ArrayList<>();
  private Views views;
  private Census census;
  private Features features;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      views = new Views(sideData);
      census = new Census(views.targets()).add(sideData.require());
      features =
          new Features(
              new SiteWeightTable(sideData),
              views.targets(),
              views.lesson.then(),
              census.meanSites(Census.THEN));
    }
    while (pending.size() < views.targets()) {
      pending.add(new Examples());
    }
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    views.showNow(block);
    views.showThen(block);
    features.bind(block);
    for (int user = 0; user < block.users().size(); user++) {
      if (block.firstPair(user + 1) > block.firstPair(user)) {
        sample(user, Views.hash(block, user, SAMPLE_SEED) * 0x1p-32, context);
      }
    }
  }

  private void sample(int user, double chance, Context context)
      throws IOException, InterruptedException {
    boolean loaded = false;
    for (int target = 0; target < pending.size(); target++) {
      boolean came = views.byNow().has(user, target);
      // Each target samples other users, so that no few of them sway every target.
      double own = chance + target * GOLDEN_RATIO;
      if (own - (long) own < Examples.rate(census, target, came)
          && !(came && views.then.members().has(user, target))) {
        if (!loaded) {
          features.load(user);
          loaded = true;
        }
        add(target, came, context);
      }
    }
  }

  private void add(int target, boolean came, Context context)
      throws IOException, InterruptedException {
    Examples out = pending.get(target);
    out.putNumber(came ? 1 : 0);
    for (int feature = 0; feature < Features.COUNT; feature++) {
      out.putDouble(features.get(feature, target));
    }
    if (out.size() >= PACKET_BYTES) {
      context.write(new Bucket(target), out);
      out.clear();
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    for (int target = 0; target < pending.size(); target++) {
      context.write(new Bucket(target), pending.get(target));
    }
  }
}
