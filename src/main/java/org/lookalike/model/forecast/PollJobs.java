package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Setting;
import org.lookalike.model.MemberCounts;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.model.ridge.GramGroup;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;
import org.lookalike.store.StoredFormat;
import org.lookalike.stripes.StripeCombiner;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.Stripes;

/**
 * The two jobs that weigh sites, for the subjects as the log is now and for the training targets as
 * it was then. Each of those gets three lists: its near sites, its circle's, and ridge weights.
 */
final class PollJobs {
  static final Setting<Boolean> SOLVES = new Setting<>("forecast.solves", Boolean::valueOf);

  private static final StoredFormat FORMAT = new StoredFormat("polls", 1);
  private static final String CENSUS = "_census";
  private static final String RIDGE = "_ridge";

  /** Without days to go by, ridge matters more. */
  private static final int RIDGE_SITES = 100;

  private static final int UNDATED_RIDGE_SITES = 200;

  final Census census;
  final Weights near;
  final Stored circle;

  private final Training training;
  private final Lesson lesson;
  private final int subjects;
  private final int columns;

  /** Runs both. */
  PollJobs(Training training, Lesson lesson) throws IOException, InterruptedException {
    this.training = training;
    this.lesson = lesson;
    subjects = training.subjects().size();
    columns = subjects + lesson.targets().size();
    census = new Census(lesson.targets().size());
    Chain chain = training.chain();
    near =
        new Weights(
            chain.stage(
                training.stageName("near-sites"),
                FORMAT,
                lesson.addTo(training.fingerprint()),
                null,
                this::writeNear));
    try (PacketReader reader = near.stored().read(CENSUS)) {
      census.add(reader.require());
    }
    circle =
        chain.stage(
            training.stageName("circles"),
            FORMAT,
            new Fingerprint().add(near.stored()),
            null,
            this::writeCircles);
  }

  private JobPlan plan(
      Stage stage, Class<? extends Mapper<?, ?, Bucket, Stripes>> mapper, JobPlan.SideData more)
      throws IOException, InterruptedException {
    JobPlan job = training.ratings().scan(stage);
    StripeShape shape = Ballots.shape(subjects, lesson);
    shape.putIn(job.conf());
    return job.mapper(mapper, Bucket.class, Stripes.class)
        .combiner(StripeCombiner.class)
        .reducer(PollReducer.class, shape.shuffle(job, training.ratings()))
        .cache(
            writer -> {
              Views.write(training.subjects(), lesson, writer);
              more.write(writer);
            });
  }

  private void writeNear(Stage stage) throws IOException, InterruptedException {
    plan(stage, NearMapper.class, writer -> {}).set(SOLVES, false).run();
    Census total = new Census(lesson.targets().size());
    stage.takeFiles(PollReducer.CENSUS, total::add);
    try (PacketWriter writer = stage.write(CENSUS)) {
      writer.write(total.write(new Packet()));
    }
    Weights.finish(
        stage, "", List.of(), training.subjects(), MemberCounts.collect(stage, training));
  }

  private void writeCircles(Stage stage) throws IOException, InterruptedException {
    List<List<Poll>> nearest = Poll.nearest(near.stored(), columns);
    JobPlan.SideData more =
        writer -> {
          GramGroup.write(groups(nearest.subList(0, subjects)), writer);
          GramGroup.write(groups(nearest.subList(subjects, columns)), writer);
          writer.write(census.write(new Packet()));
          for (int view : List.of(Census.NOW, Census.THEN)) {
            writeList(nearest, view, Features.NEAR_LIST, writer);
            writer.write(new Packet());
          }
        };
    plan(stage, CircleMapper.class, more).set(SOLVES, true).run();
    try (PacketWriter writer = stage.write(RIDGE)) {
      stage.takeFiles(PollReducer.RIDGE, writer::write);
    }
  }

  private List<GramGroup> groups(List<List<Poll>> nearest) {
    int most = lesson.isDated() ? RIDGE_SITES : UNDATED_RIDGE_SITES;
    return GramGroup.of(
        nearest.stream()
            .map(
                polls ->
                    polls.stream()
                        .limit(most)
                        .map(poll -> new SiteWeight(poll.site(), poll.column(), 0, poll.voters()))
                        .toList())
            .toList());
  }

  /** Writes a view's three lists as weights, with the columns of each after those of the last. */
  void writeLists(int view, PacketWriter writer) throws IOException {
    writeList(Poll.nearest(near.stored(), columns), view, Features.NEAR_LIST, writer);
    writeList(Poll.nearest(circle, columns), view, Features.CIRCLE_LIST, writer);
    double scale = Math.sqrt((double) census.users(view));
    try (PacketReader ridge = circle.read(RIDGE)) {
      while (ridge.next()) {
        List<SiteWeight> sites = new ArrayList<>();
        SiteWeight.forEach(
            ridge.packet(),
            site -> {
              int own = site.column() - first(view);
              if (own >= 0 && own < size(view)) {
                sites.add(
                    new SiteWeight(
                        site.site(),
                        Features.RIDGE_LIST * size(view) + own,
                        site.weight() * scale,
                        site.coVisitors()));
              }
            });
        write(sites, writer);
      }
    }
  }

  private void writeList(List<List<Poll>> nearest, int view, int list, PacketWriter writer)
      throws IOException {
    for (int own = 0; own < size(view); own++) {
      write(
          Poll.weights(nearest.get(first(view) + own), census.users(view), list * size(view) + own),
          writer);
    }
  }

  /** An empty packet would end a table. */
  private static void write(List<SiteWeight> sites, PacketWriter writer) throws IOException {
    if (!sites.isEmpty()) {
      Packet packet = new Packet();
      sites.forEach(site -> site.write(packet));
      writer.write(packet);
    }
  }

  private int first(int view) {
    return view == Census.NOW ? 0 : subjects;
  }

  private int size(int view) {
    return view == Census.NOW ? subjects : columns - subjects;
  }
}
