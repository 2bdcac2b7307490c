package org.lookalike.model.pearson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.MapReduceDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.lookalike.Drivers;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Keys;
import org.lookalike.model.SiteWeight;
import org.lookalike.ratings.Blocks;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeCombiner;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.Stripes;
import org.lookalike.stripes.Terms;

class CorrelationTasksTest {
  private static final StripeShape MOMENTS = new StripeShape(1, Terms.MOMENTS);

  @Example
  void ratingsGoThroughMapCombineAndReduceToCorrelations() throws IOException {
    var driver =
        MapReduceDriver.newMapReduceDriver(
            new MomentMapper(), new CorrelationReducer(), new StripeCombiner());
    MOMENTS.putIn(driver.getConfiguration());
    // The mapper then flushes after every user, which leaves the combiner work.
    driver.getConfiguration().setInt(Keys.TABLE_BYTES, 1);
    Drivers.withSideData(driver, Drivers.targets("t")::write);

    List<SiteWeight> weights =
        Drivers.weights(driver.withInput(NullWritable.get(), Blocks.UP_AND_DOWN).run());

    assertThat(weights).extracting(SiteWeight::site).containsExactly("up", "down");
    assertThat(weights).extracting(SiteWeight::coVisitors).containsOnly(3L);
    assertThat(weights.get(0).weight()).isCloseTo(1, within(1e-12));
    assertThat(weights.get(1).weight()).isCloseTo(-5 / Math.sqrt(28), within(1e-12));
  }

  @Example
  void theCombinerMergesTheStripesOfSeveralFlushes() throws IOException {
    List<Stripes> stripes = map(Blocks.UP_AND_DOWN);

    assertThat(stripes).hasSizeGreaterThan(3);
    assertThat(combine(stripes)).hasSize(1);
  }

  @Property(seed = "31", tries = 8)
  void theCombinerMayRunAnyNumberOfTimes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Stripes> packets = new ArrayList<>();
    for (int split = 0; split < 3; split++) {
      List<String> visits = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        visits.add(
            "u"
                + random.nextInt(10)
                + " "
                + "tabc".charAt(random.nextInt(4))
                + " "
                + (1 + random.nextInt(9)));
      }
      packets.addAll(map(Blocks.of(visits.toArray(new String[0]))));
    }
    List<SiteWeight> uncombined = weights(packets);
    assertThat(uncombined).hasSize(3);

    for (int times = 1; times <= 3; times++) {
      Collections.shuffle(packets, random);
      List<Stripes> some = packets.subList(0, 1 + random.nextInt(packets.size()));
      List<Stripes> combined = combine(some);
      some.clear();
      packets.addAll(combined);
      assertThat(weights(packets)).isEqualTo(uncombined);
    }
  }

  private static List<Stripes> map(RatingBlock block) throws IOException {
    var driver = MapDriver.newMapDriver(new MomentMapper());
    MOMENTS.putIn(driver.getConfiguration());
    driver.getConfiguration().setInt(Keys.TABLE_BYTES, 1);
    return Drivers.withSideData(driver, Drivers.targets("t")::write)
        .withInput(NullWritable.get(), block)
        .run()
        .stream()
        .filter(pair -> !pair.getFirst().isToDriver())
        .map(Pair::getSecond)
        .toList();
  }

  private static List<Stripes> combine(List<Stripes> stripes) throws IOException {
    var driver = ReduceDriver.newReduceDriver(new StripeCombiner());
    MOMENTS.putIn(driver.getConfiguration());
    return driver.withInput(new Bucket(0), stripes).run().stream().map(Pair::getSecond).toList();
  }

  private static List<SiteWeight> weights(List<Stripes> stripes) throws IOException {
    var driver = ReduceDriver.newReduceDriver(new CorrelationReducer());
    MOMENTS.putIn(driver.getConfiguration());
    return Drivers.weights(driver.withInput(new Bucket(0), stripes).run());
  }
}
