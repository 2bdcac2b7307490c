package org.lookalike.weights;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Buckets;
import org.lookalike.pack.IdList;
import org.lookalike.pack.Packet;

/**
 * The map side of a job that sums by site and column. Sums are shuffled, never their terms: a
 * mapper keeps a {@link SumTable} and sends it on when it is full or the split ends.
 */
public final class SiteSums {
  private static final int BUCKETS = 256;
  private static final double[] NO_TERMS = {};

  /** A guess at a site's cell in the shuffle, and at how many sites a mapper meets. */
  private static final long BYTES_PER_SUM = 10;

  private static final long USUAL_SITES = 50_000;

  private final SumTable table;
  private final Buckets buckets;
  private final Packet record = new Packet();
  private final long tableBytes;
  private IdList sites = new IdList();

  /** For each site of the block, its row plus one. */
  private int[] rowOf = {};

  public SiteSums(TaskInputOutputContext<?, ?, IntWritable, Packet> context) {
    table = new SumTable(SumTable.Shape.read(Tasks.settings(context.getConfiguration())));
    buckets = new Buckets(context, BUCKETS);
    tableBytes = Tasks.tableBytes(context.getConfiguration());
  }

  /**
   * Completes a job whose mapper fills a SiteSums.
   *
   * @param settings what {@link SumTable.Shape#pack} gave, with anything else after it
   * @param pairs how many user-site pairs the job reads
   */
  public static JobPlan reduceWith(
      JobPlan job, Class<? extends SumsReducer> reducer, Packet settings, long pairs) {
    SumTable.Shape shape = SumTable.Shape.read(settings.rewind());
    long cells = Math.min(pairs, USUAL_SITES * job.maps()) * Math.min(shape.columns(), 256);
    return job.settings(settings)
        .combiner(SumsCombiner.class)
        .reducer(reducer, cells * (4 + BYTES_PER_SUM * shape.sums()) / 2, BUCKETS);
  }

  /** From now on, sites are numbered as in this list. */
  public void bind(IdList blockSites) {
    sites = blockSites;
    rowOf = new int[sites.size()];
  }

  /** The site's row, valid until the next call. */
  public int row(int site) throws IOException, InterruptedException {
    if (table.memory() > tableBytes) {
      flush();
    }
    if (rowOf[site] == 0) {
      rowOf[site] = 1 + table.row(sites.bytes(), sites.start(site), sites.length(site));
    }
    return rowOf[site] - 1;
  }

  /** Counts one more in a cell, and adds a term to each of its sums. */
  public void add(int row, int column, double[] terms) {
    table.add(row, column, 1, terms);
  }

  /** For a table whose cells have no sums. */
  public void count(int row, int column, long count) {
    table.add(row, column, count, NO_TERMS);
  }

  public void flush() throws IOException, InterruptedException {
    IdList rows = table.sites();
    for (int row = 0; row < rows.size(); row++) {
      int bucket = buckets.bucketOf(rows.bytes(), rows.start(row), rows.length(row));
      table.putRow(row, record.clear());
      buckets.add(bucket, record.bytes(), 0, record.size());
    }
    buckets.flush();
    table.clear();
    Arrays.fill(rowOf, 0);
  }
}
