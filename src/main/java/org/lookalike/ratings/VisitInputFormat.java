package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.Piece;
import org.lookalike.chain.PieceInputFormat;
import org.lookalike.input.LogReader;
import org.lookalike.input.Visit;
import org.lookalike.input.VisitBatch;

/** Visits from logs, and from stored ratings, whose pieces are those without a dialect. */
final class VisitInputFormat extends PieceInputFormat<VisitBatch> {
  @Override
  protected PieceReader<VisitBatch> open(Piece piece, TaskAttemptContext context)
      throws IOException {
    if (piece.note().size() == 0) {
      return new StoredVisits(
          new PacketReader(context.getConfiguration(), piece.file(), piece.start(), piece.end()));
    }
    return new LogReader(
        context.getConfiguration(),
        piece,
        (name, rows) -> context.getCounter(name).increment(rows));
  }

  private static final class StoredVisits implements PieceReader<VisitBatch> {
    private final PacketReader reader;
    private final RatingBlock block = new RatingBlock();
    private final VisitBatch batch = new VisitBatch();
    private final Visit visit = new Visit();
    private int user;
    private int pair;

    StoredVisits(PacketReader reader) {
      this.reader = reader;
    }

    @Override
    public @Nullable VisitBatch next() throws IOException {
      if (pair == block.pairs()) {
        if (!reader.next()) {
          return null;
        }
        block.decode(reader.packet());
        user = 0;
        pair = 0;
      }
      batch.clear();
      for (; pair < block.pairs() && !batch.isFull(); pair++) {
        user += pair == block.firstPair(user + 1) ? 1 : 0;
        block.putVisit(user, pair, visit, batch.visits());
      }
      return batch;
    }

    @Override
    public long position() {
      return reader.position();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
