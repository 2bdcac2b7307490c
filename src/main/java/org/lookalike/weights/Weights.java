package org.lookalike.weights;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.Console;
import org.lookalike.base.Words;
import org.lookalike.chain.Format;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.PacketWriter;
import org.lookalike.chain.Stage;
import org.lookalike.chain.Stored;
import org.lookalike.pack.Best;
import org.lookalike.pack.Packet;

/** A directory of {@link SiteWeight}s, with the subjects and the model that they are for. */
public final class Weights {
  static final Format FORMAT = new Format("weights", 1);

  private static final String SUBJECTS = "_subjects";
  private static final String MODEL = "model";
  private static final String VARIANTS = "variants";

  private final Stored stored;
  private final Subjects subjects;
  private final MemberCounts members;

  Weights(Stored stored) throws IOException {
    this.stored = stored;
    try (PacketReader reader = stored.read(SUBJECTS)) {
      subjects = Subjects.read(reader);
      members = new MemberCounts(subjects);
      members.add(reader.require());
    }
  }

  public static Weights open(Configuration conf, Path directory) throws IOException {
    return new Weights(Stored.open(conf, directory, FORMAT));
  }

  /** Completes a stage whose job wrote the weights. */
  static void finish(
      Stage stage, String model, List<String> variants, Subjects subjects, MemberCounts members)
      throws IOException {
    stage.fact(MODEL, model);
    stage.fact(VARIANTS, String.join(";", variants));
    try (PacketWriter writer = stage.write(SUBJECTS)) {
      subjects.write(writer);
      writer.write(members.pack());
    }
  }

  public Stored stored() {
    return stored;
  }

  public Subjects subjects() {
    return subjects;
  }

  public Model model() {
    return Models.named(stored.fact(MODEL));
  }

  /** A label for each set of parameters that was fitted. */
  public List<String> variants() {
    return List.of(stored.fact(VARIANTS).split(";", -1));
  }

  /** How many members a subject has in the ratings. */
  public long members(int subject) {
    return members.get(subject);
  }

  MemberCounts memberCounts() {
    return members;
  }

  /** Says how many seeds were found, or which targets were skipped. */
  public void describeMembers(Console console) {
    List<String> unknown = members.unknown(subjects);
    if (subjects.kind() == Subjects.Kind.SEED_USERS) {
      console.note(
          "Seed users: "
              + Words.number(members(0))
              + " of "
              + Words.number(subjects.ids().size())
              + " found in the log");
    } else if (subjects.kind() == Subjects.Kind.SEED_SITES) {
      console.note("Seed users: " + Words.count(members(0), "visitor") + " of those sites");
    } else if (!unknown.isEmpty()) {
      console.warn("skipping " + MemberCounts.describeUnknown(unknown));
    }
  }

  /** For each subject, its sites of the highest weight that have enough co-visitors. */
  public List<List<SiteWeight>> topSites(int count, long fewestCoVisitors) throws IOException {
    return best(count, fewestCoVisitors, SiteWeight.RANKING);
  }

  List<List<SiteWeight>> best(int count, long fewestCoVisitors, Comparator<SiteWeight> order)
      throws IOException {
    List<Best<SiteWeight>> best = new ArrayList<>();
    for (int subject = 0; subject < subjects.size(); subject++) {
      best.add(new Best<>(count, order));
    }
    stored.forEachPacket(
        packet ->
            SiteWeight.forEach(
                packet,
                site -> {
                  if (site.column() < best.size() && site.coVisitors() >= fewestCoVisitors) {
                    best.get(site.column()).offer(site);
                  }
                }));
    return best.stream().map(Best::sorted).toList();
  }

  /** Writes what a {@link Scorer} reads. */
  public void writeForScoring(PacketWriter writer) throws IOException {
    writer.write(new Packet().putText(stored.fact(MODEL)).putNumber(variants().size()));
    writer.write(members.pack());
    stored.forEachPacket(
        packet -> {
          if (packet.hasMore()) {
            writer.write(packet);
          }
        });
    writer.write(new Packet());
  }
}
