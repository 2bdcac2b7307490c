package org.lookalike.ratings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.lookalike.Writables;
import org.lookalike.chain.Keys;
import org.lookalike.chain.Tasks;
import org.lookalike.input.VisitBatch;
import org.lookalike.pack.Packet;

class RateTasksTest {
  private static final IntWritable BUCKET = new IntWritable(0);

  @Example
  void theMapperKeepsAUserInOneBucket() throws IOException {
    VisitBatch batch = new VisitBatch();
    Packet visits = Blocks.visits(List.of("ann x 1", "bob x 1", "cy y 1", "ann y 2"));
    batch.visits().putRaw(visits.bytes(), 0, visits.size());
    var driver = MapDriver.newMapDriver(new VisitMapper());
    driver.getConfiguration().setInt(Keys.USER_BUCKETS, 4096);

    assertThat(driver.withInput(NullWritable.get(), batch).run())
        .extracting(Pair::getSecond)
        .containsExactlyInAnyOrder(
            Blocks.visits(List.of("ann x 1", "ann y 2")),
            Blocks.visits(List.of("bob x 1")),
            Blocks.visits(List.of("cy y 1")));
  }

  @Example
  void theReducerDividesCountsByTheLargestAndAveragesRatings() throws IOException {
    List<Packet> visits =
        List.of(
            Blocks.visits(List.of("ann x 1", "ann y 0.5", "bob x 3")),
            Blocks.visits(List.of("ann x 1")));

    assertThat(reduce(visits, false)).isEqualTo(Map.of("ann x", 1.0, "ann y", 0.25, "bob x", 1.0));
    assertThat(reduce(visits, true)).isEqualTo(Map.of("ann x", 1.0, "ann y", 0.5, "bob x", 3.0));
  }

  @Example
  void theCombinerAddsRepeats() throws IOException {
    Packet repeats = Blocks.visits(Collections.nCopies(100, "ann x 1"));

    assertThat(combine(List.of(repeats, repeats)))
        .singleElement()
        .matches(packet -> packet.size() < 10);
  }

  @Property(seed = "21", tries = 15)
  void theCombinerMayRunAnyNumberOfTimes(@ForAll long seed, @ForAll boolean explicit)
      throws IOException {
    Random random = new Random(seed);
    List<Packet> packets = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      packets.add(Blocks.visits(randomVisits(random)));
    }
    Map<String, Double> uncombined = reduce(packets, explicit);

    for (int times = 1; times <= 3; times++) {
      Collections.shuffle(packets, random);
      List<Packet> some = packets.subList(0, 1 + random.nextInt(packets.size()));
      List<Packet> combined = combine(some);
      some.clear();
      packets.addAll(combined);
      assertThat(reduce(packets, explicit)).isEqualTo(uncombined);
    }
  }

  @Property(seed = "22")
  void blocksAndBatchesSurviveSerialisation(@ForAll long seed) throws IOException {
    List<String> visits = randomVisits(new Random(seed));
    RatingBlock block = Blocks.of(visits.toArray(new String[0]));
    VisitBatch batch = new VisitBatch();
    visits.forEach(batch.visits()::putText);
    batch.notes().putNumber(seed);

    assertThat(Blocks.ratings(Writables.copy(block, Blocks.of("an earlier 0.5"))))
        .isEqualTo(Blocks.ratings(block));
    assertThat(Writables.copy(batch, new VisitBatch()))
        .extracting(VisitBatch::visits, VisitBatch::notes)
        .containsExactly(batch.visits(), batch.notes());
  }

  private static List<String> randomVisits(Random random) {
    List<String> visits = new ArrayList<>();
    boolean fractional = random.nextBoolean();
    for (int left = 1 + random.nextInt(40); left > 0; left--) {
      double amount = fractional ? 0.1 + random.nextDouble() : 1 + random.nextInt(300);
      visits.add("u" + random.nextInt(5) + " s" + random.nextInt(5) + " " + amount);
    }
    return visits;
  }

  private static List<Packet> combine(List<Packet> packets) throws IOException {
    return ReduceDriver.newReduceDriver(new VisitCombiner())
        .withInput(BUCKET, packets)
        .run()
        .stream()
        .map(Pair::getSecond)
        .toList();
  }

  private static Map<String, Double> reduce(List<Packet> packets, boolean explicit)
      throws IOException {
    var driver = ReduceDriver.newReduceDriver(new RatingsReducer());
    Tasks.putSettings(driver.getConfiguration(), new Packet().putNumber(explicit ? 1 : 0));
    Map<String, Double> ratings = new HashMap<>();
    for (Pair<Text, Packet> block : driver.withInput(BUCKET, packets).run()) {
      ratings.putAll(Blocks.ratings(new RatingBlock().decode(block.getSecond())));
    }
    return ratings;
  }
}
