package org.lookalike.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mrunit.mapreduce.MapReduceDriver;
import org.lookalike.io.Packet;

class ScoreTallyTest {
  /** Stands in for {@link CurveMapper}: each value is one batch of entries. */
  private static final class Batches
      extends Mapper<NullWritable, Packet, LongWritable, ScoreCounts> {
    @Override
    protected void map(NullWritable none, Packet batch, Context context)
        throws IOException, InterruptedException {
      long[] entries = new long[batch.size() / Long.BYTES];
      Arrays.setAll(entries, unused -> batch.getWord());
      new ScoreTally(entries.length).send(0, entries, context);
    }
  }

  @Property(seed = "51", tries = 12)
  void theCurveIsThatOfAPlainSort(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    long spread = List.of(3L, 400_000L, 90_000_000L).get(random.nextInt(3));
    var driver = MapReduceDriver.newMapReduceDriver(new Batches(), new CurveReducer());
    NavigableMap<Long, long[]> byScore = new TreeMap<>();
    for (int batches = 0; batches < 3; batches++) {
      Packet batch = new Packet().putWord(ScoreTally.NO_CANDIDATE);
      for (int row = 0; row < 60_000; row++) {
        long score = random.nextInt(4) == 0 ? 0 : random.nextLong(-spread, spread);
        int hidden = random.nextInt(20) == 0 ? 1 : 0;
        batch.putWord(ScoreTally.entry(score) | hidden);
        byScore.computeIfAbsent(score, unused -> new long[2])[hidden]++;
      }
      driver.addInput(NullWritable.get(), batch);
    }

    Packet written = driver.run().get(0).getSecond();

    assertThat(written.getInt()).isZero();
    Curve curve = Curve.read(written);
    double won = 0;
    long below = 0;
    for (long[] tied : byScore.values()) {
      won += tied[1] * (below + tied[0] / 2.0);
      below += tied[0];
    }
    assertThat(curve.candidates()).isEqualTo(180_000);
    assertThat(curve.auc()).isCloseTo(won / below / (180_000 - below), within(1e-12));
    assertThat(curve.distribution().stream().mapToLong(Curve.Bar::candidates).sum())
        .isEqualTo(180_000);
    for (Curve.Bar bar : curve.distribution()) {
      Collection<long[]> inside = byScore.subMap(bar.from(), bar.to()).values();
      assertThat(bar.hidden()).isEqualTo(inside.stream().mapToLong(tied -> tied[1]).sum());
      assertThat(bar.candidates() - bar.hidden())
          .isEqualTo(inside.stream().mapToLong(tied -> tied[0]).sum());
    }
  }
}
