package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Output;
import org.lookalike.store.Stage;

/** The job that fits the blend. Its stage stores that with the subjects' lists, as weights. */
final class BlendJob {
  /** A guess at a target's examples in the shuffle. */
  private static final long BYTES_PER_TARGET = 400_000;

  private BlendJob() {}

  static Weights run(Training training, Lesson lesson, PollJobs polls, @Nullable Output output)
      throws IOException, InterruptedException {
    Chain.Body body =
        stage -> {
          Blend blend = fit(stage, training, lesson, polls);
          try (PacketWriter lists = stage.write("part-r-00000");
              PacketWriter blendFile = stage.write(Blend.FILE)) {
            polls.writeLists(Census.NOW, lists);
            blendFile.write(blend.pack());
          }
          Weights.finish(
              stage,
              Forecast.NAME,
              List.of(Forecast.NAME),
              training.subjects(),
              polls.near.memberCounts());
        };
    Fingerprint inputs = new Fingerprint().add(polls.circle);
    return new Weights(
        training
            .chain()
            .stage(training.stageName("forecast"), Weights.FORMAT, inputs, output, body));
  }

  private static Blend fit(Stage stage, Training training, Lesson lesson, PollJobs polls)
      throws IOException, InterruptedException {
    int horizon = lesson.now().horizon();
    double meanSites = polls.census.meanSites(Census.NOW);
    if (lesson.targets().size() == 0) {
      return new Blend(
          horizon, meanSites, 0, 0, Arrays.stream(Blend.usual(lesson.isDated())).boxed().toList());
    }
    JobPlan job = training.ratings().scan(stage);
    // One reducer must see every target, whatever the user set for the other jobs.
    job.conf().setInt(MRJobConfig.NUM_REDUCES, 1);
    job.mapper(ExampleMapper.class, Bucket.class, Examples.class)
        .reducer(
            BlendReducer.class, new JobPlan.Shuffle(BYTES_PER_TARGET * lesson.targets().size(), 1))
        .cache(
            writer -> {
              Views.write(training.subjects(), lesson, writer);
              writer.write(polls.census.write(new Packet()));
              polls.writeLists(Census.THEN, writer);
              writer.write(new Packet());
            })
        .run();
    List<Blend> fitted = new ArrayList<>();
    stage.takeMessages(message -> fitted.add(Blend.read(horizon, meanSites, message)));
    return fitted.get(0);
  }
}
