package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.PacketInputFormat;
import org.lookalike.mapreduce.SliceInputFormat;

/** Hands a mapper stored ratings a block at a time. */
final class BlockInputFormat extends SliceInputFormat<RatingBlock> {
  private final RatingBlock block = new RatingBlock();

  @Override
  protected SliceReader<RatingBlock> open(FileSlice slice, TaskAttemptContext context)
      throws IOException {
    return PacketInputFormat.decoding(context.getConfiguration(), slice, block::decode);
  }
}
