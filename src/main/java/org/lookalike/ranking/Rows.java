package org.lookalike.ranking;

import org.apache.hadoop.mapreduce.Partitioner;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;

/**
 * What a ranking shuffles: consecutive rows of one mapper's sorted run, under the key of the first.
 * A row is its score, its id, its support with whether it is founded, and its reasons as JSON.
 */
public final class Rows extends Packet {
  /** The reducer that these go to. It is not serialised: the partitioner runs before that. */
  int part;

  /** Sends rows where the mapper's {@link Cuts} put them. */
  static final class ByPart extends Partitioner<RankKey, Rows> {
    @Override
    public int getPartition(RankKey key, Rows rows, int reducers) {
      return rows.part;
    }
  }

  void add(long score, IdList ids, int id, Evidence evidence, boolean explain) {
    ids.put(id, putWord(score));
    putNumber(evidence.support() << 1 | (evidence.founded() ? 1 : 0));
    if (explain) {
      putText(Tsv.reasons(evidence.reasons()));
    } else {
      putNumber(0);
    }
  }
}
