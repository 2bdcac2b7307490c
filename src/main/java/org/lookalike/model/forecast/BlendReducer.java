package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.BucketReducer;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;

/**
 * Gathers every target's examples, which are few, and tells the driver the blend that fits them.
 */
final class BlendReducer extends BucketReducer<Examples> {
  /** How hard the blend is pulled toward the usual one when the lesson saw the whole log. */
  private static final double PULL = 4;

  private final List<SoftmaxFit.Group> groups = new ArrayList<>();
  private Lesson lesson;
  private Census census;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      lesson = new Views(sideData).lesson;
      census = new Census(lesson.targets().size()).add(sideData.require());
    }
  }

  @Override
  protected void reduceBucket(int target, Iterable<Examples> packets, Context context) {
    List<double[]> came = new ArrayList<>();
    List<double[]> others = new ArrayList<>();
    for (Examples examples : packets) {
      while (examples.hasMore()) {
        double[] features = new double[Features.COUNT];
        (examples.getInt() == 1 ? came : others).add(features);
        for (int i = 0; i < features.length; i++) {
          features[i] = examples.getDouble();
        }
      }
    }
    if (!came.isEmpty() && !others.isEmpty()) {
      // Sums of doubles depend on their order, and that of the shuffle on the splits.
      came.sort(Arrays::compare);
      others.sort(Arrays::compare);
      groups.add(
          new SoftmaxFit.Group(
              came,
              1 / Examples.rate(census, target, true),
              others,
              1 / Examples.rate(census, target, false)));
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    // The less of each user's history the lesson saw, the less it says of the whole.
    double sampledPairs = (double) census.pairs(Census.NOW) * ((double) lesson.sampled() * 0x1p-32);
    double pull =
        PULL * Math.max(1, sampledPairs / (double) Math.max(1, census.pairs(Census.THEN)));
    Packet out = new Packet().putNumber(groups.size());
    out.putNumber(groups.stream().mapToLong(group -> group.came().size()).sum());
    Arrays.stream(new SoftmaxFit(groups, Blend.usual(lesson.isDated()), pull).solve())
        .forEach(out::putDouble);
    context.write(PacketOutputFormat.TO_DRIVER, out);
  }
}
