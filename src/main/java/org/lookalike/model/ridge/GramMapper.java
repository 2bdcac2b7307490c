package org.lookalike.model.ridge;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.ratings.RatingBlock;

/** Counts the matrices of a whole split, and emits each once. */
final class GramMapper extends Mapper<NullWritable, RatingBlock, Bucket, GramCounts> {
  private Membership membership;
  private GramCounter counter;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      membership = new Membership(Subjects.read(sideData));
      counter = new GramCounter(GramGroup.read(sideData));
    }
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context) {
    membership.findAndHide(block);
    counter.add(block);
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    counter.emit(context, 0, new GramCounts());
  }
}
