package org.lookalike.ranking;

import java.io.IOException;
import java.util.BitSet;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Keys;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;

/**
 * A job that ranks what its mappers give to a {@link TopN}. For long lists it first ranks a {@link
 * ScoreSample}, so that it shuffles little more than it lists, evenly over the reducers.
 *
 * @param names the subjects
 * @param candidates no subject has more
 * @param allCandidates nor have they more than this together
 * @param sideData what the mappers read after their {@link TopN} has read its own
 */
public record RankingJob(
    IdList names,
    Listing listing,
    long candidates,
    long allCandidates,
    Scan scan,
    JobPlan.SideData sideData) {
  /** The key of what mappers gave to {@link TopN#finish}. The stage must take those files. */
  public static final Text FINDINGS = new Text("findings");

  private static final long SHORT_LIST_ROWS = 100_000;
  private static final long ROW_BYTES = 40;
  private static final long REASONS_BYTES = 160;

  /** Makes a job with its input and its mapper. */
  public interface Scan {
    JobPlan plan(Stage stage) throws IOException, InterruptedException;
  }

  private long longest() {
    return Math.max(1, listing.rowsOf(candidates));
  }

  /**
   * Runs the sample's stage, unless the lists are so short that every mapper can send its own. The
   * mappers must heed {@link ScoreSample#rate}.
   */
  public @Nullable ScoreSample sample(Chain chain, String name, Fingerprint inputs)
      throws IOException, InterruptedException {
    long shortRows = chain.conf().getLong(Keys.SHORT_LIST_ROWS, SHORT_LIST_ROWS);
    if (longest() <= shortRows / listing.subjects()) {
      return null;
    }
    double rate = ScoreSample.rateFor(longest(), listing.subjects());
    Listing few = new Listing(listing.subjects(), ScoreSample.padded(rate * longest()), false);
    Scan sampling = stage -> scan.plan(stage).set(ScoreSample.RATE, rate);
    RankingJob job = new RankingJob(names, few, candidates, allCandidates, sampling, sideData);
    Chain.Body body =
        stage -> {
          writeSizes(stage, job.rank(stage, null).packWithCandidates());
          stage.takeFiles(FINDINGS, unused -> {});
        };
    Stored stored = chain.stage(name, ScoreSample.FORMAT, inputs.add(few.pack()), null, body);
    return new ScoreSample(chain.conf(), new Ranking(stored, few), rate, listing);
  }

  /** Fills a stage of {@link Ranking#FORMAT}. */
  public void write(Stage stage, @Nullable ScoreSample sample)
      throws IOException, InterruptedException {
    writeSizes(stage, rank(stage, sample).pack());
  }

  private ListSizes rank(Stage stage, @Nullable ScoreSample sample)
      throws IOException, InterruptedException {
    ListSizes sizes = run(stage, sample, new BitSet());
    BitSet cutShort = sizes.cutShort(listing);
    if (!cutShort.isEmpty()) {
      stage.console().note("The sample set a cut-off too high: ranking again without it.");
      stage.discard();
      sizes = run(stage, sample, cutShort);
    }
    if (!sizes.cutShort(listing).isEmpty()) {
      throw new IllegalStateException("a list has fewer rows than its candidates call for");
    }
    return sizes;
  }

  private ListSizes run(Stage stage, @Nullable ScoreSample sample, BitSet withoutFloor)
      throws IOException, InterruptedException {
    JobPlan job = scan.plan(stage).set(TopN.LONGEST, longest());
    listing.putIn(job.conf());
    job.partitioner(Rows.ByPart.class)
        .reducer(TopNReducer.class, shuffle(job, sample != null))
        .output(RankingOutputFormat.class);
    Cuts cuts =
        sample == null
            ? Cuts.bySubject(listing.subjects(), job.reducers())
            : sample.cuts(job.reducers()).withoutFloors(withoutFloor);
    job.cache(
            writer -> {
              Packet subjects = new Packet();
              names.write(subjects);
              writer.write(cuts.pack());
              writer.write(subjects);
              sideData.write(writer);
            })
        .run();
    ListSizes sizes = new ListSizes(listing.subjects());
    stage.takeMessages(sizes::add);
    return sizes;
  }

  private JobPlan.Shuffle shuffle(JobPlan job, boolean sampled) {
    long rows = sampled ? longest() + longest() / 2 : longest() * job.maps();
    long rowBytes = ROW_BYTES + (listing.explain() ? REASONS_BYTES : 0);
    return new JobPlan.Shuffle(
        Math.min(allCandidates, rows * listing.subjects()) * rowBytes,
        sampled ? Integer.MAX_VALUE : listing.subjects());
  }

  private static void writeSizes(Stage stage, Packet sizes) throws IOException {
    try (PacketWriter writer = stage.write(Ranking.SIZES)) {
      writer.write(sizes);
    }
  }
}
