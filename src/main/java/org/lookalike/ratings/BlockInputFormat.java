package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.lookalike.chain.PacketInputFormat;
import org.lookalike.chain.Piece;
import org.lookalike.chain.PieceInputFormat;

/** Hands a mapper stored ratings a block at a time. */
final class BlockInputFormat extends PieceInputFormat<RatingBlock> {
  private final RatingBlock block = new RatingBlock();

  @Override
  protected PieceReader<RatingBlock> open(Piece piece, TaskAttemptContext context)
      throws IOException {
    return PacketInputFormat.decoding(context.getConfiguration(), piece, block::decode);
  }
}
