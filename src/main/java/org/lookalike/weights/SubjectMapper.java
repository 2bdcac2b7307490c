package org.lookalike.weights;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.Tasks;
import org.lookalike.ratings.RatingBlock;

/** A mapper over ratings whose side data begins with the {@link Subjects}. */
public abstract class SubjectMapper<K, V> extends Mapper<NullWritable, RatingBlock, K, V> {
  private Membership membership;

  /** Called once, with the rest of the side data. */
  protected abstract void prepare(Subjects subjects, PacketReader sideData, Context context)
      throws IOException;

  /** Called for each block, from which any hidden visits are already gone. */
  protected abstract void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException;

  @Override
  protected final void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      Subjects subjects = Subjects.read(sideData);
      membership = new Membership(subjects);
      prepare(subjects, sideData, context);
    }
  }

  @Override
  protected final void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    membership.bind(block);
    mapBlock(block, membership, context);
  }
}
