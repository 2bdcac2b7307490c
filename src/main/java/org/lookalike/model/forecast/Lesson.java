package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.List;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.Keys;
import org.lookalike.model.NewcomerSitesJob;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Subjects;
import org.lookalike.model.Training;
import org.lookalike.model.ridge.NearestSitesJob;
import org.lookalike.ratings.Calendar;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Fingerprint;

/**
 * What the blend is learnt from: the log as it was <i>then</i>, before a cut, and who has come to
 * some popular sites since. Without days, one visitor in five of those sites is hidden instead.
 *
 * @param sampled then has only the users whose hash is below this
 */
record Lesson(Clock now, Clock then, int cut, long sampled, Subjects targets) {
  private static final int TARGETS = 60;
  private static final int MOST_VISITED = 500;
  private static final NewcomerSitesJob.Least LEAST = new NewcomerSitesJob.Least(10, 3);

  /** More pairs than these cost time, and teach a blend of so few numbers nothing more. */
  private static final long USUAL_PAIRS = 1_000_000;

  /** Runs the job that picks the sites. */
  static Lesson plan(Training training) throws IOException, InterruptedException {
    Ratings ratings = training.ratings();
    Calendar calendar = ratings.calendar();
    String stage = training.stageName("training-sites");
    long pairs = training.chain().conf().getLong(Keys.TRAINING_PAIRS, USUAL_PAIRS);
    long sampled = (long) (0x1p32 * Math.min(1, (double) pairs / (double) ratings.pairs()));
    if (!hasDays(calendar)) {
      List<SiteWeight> popular =
          NearestSitesJob.mostVisited(training.chain(), stage, ratings, MOST_VISITED).stream()
              .filter(site -> site.coVisitors() >= 2L * LEAST.visitors())
              .toList();

      return new Lesson(Clock.STOPPED, Clock.STOPPED, 0, sampled, spread(popular));
    }
    int today = calendar.nearlyLastDay();
    int cut = Math.min(calendar.cutAfterStrays(), today);
    int eve = calendar.lastDayUpTo(cut - 1);
    Clock then = new Clock(eve, today - eve, eve - calendar.firstDay() + 1);
    List<SiteWeight> sites = NewcomerSitesJob.run(training.chain(), stage, ratings, cut, LEAST);
    return new Lesson(Clock.atEndOf(calendar, then.horizon()), then, cut, sampled, spread(sites));
  }

  /** From the most visited of the sites to the least. */
  private static Subjects spread(List<SiteWeight> sites) {
    IdTable picked = new IdTable();
    int count = Math.min(TARGETS, sites.size());
    for (int i = 0; i < count; i++) {
      picked.add(sites.get(i * sites.size() / count).site());
    }
    return Subjects.targets(picked);
  }

  static boolean hasDays(Calendar calendar) {
    return calendar.days() > 0 && calendar.nearlyLastDay() > calendar.firstDay();
  }

  boolean isDated() {
    return now.runs();
  }

  Fingerprint addTo(Fingerprint fingerprint) {
    return targets.addTo(fingerprint.add(packDays()));
  }

  void write(PacketWriter writer) throws IOException {
    writer.write(packDays());
    targets.write(writer);
  }

  static Lesson read(PacketReader reader) throws IOException {
    Packet days = reader.require();
    return new Lesson(
        Clock.read(days),
        Clock.read(days),
        (int) days.getSigned(),
        days.getNumber(),
        Subjects.read(reader));
  }

  private Packet packDays() {
    return then.write(now.write(new Packet())).putSigned(cut).putNumber(sampled);
  }
}
