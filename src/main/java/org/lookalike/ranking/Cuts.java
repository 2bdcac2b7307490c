package org.lookalike.ranking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lookalike.io.Packet;

/**
 * Where a ranking is cut before its rows are known. A cut is a score and an id, so it can fall
 * among millions of ties. Bad cuts cost time, and never change the result.
 *
 * @param floors for each subject, the place from which rows are not sent
 * @param starts where each reducer but the first begins, so that the parts in order are the whole
 */
record Cuts(List<RankKey> floors, List<RankKey> starts) {
  /** No floors, and a run of whole subjects for each reducer. */
  static Cuts bySubject(int subjects, int reducers) {
    return new Cuts(
        IntStream.range(0, subjects).mapToObj(RankKey::after).toList(),
        IntStream.range(1, reducers)
            .mapToObj(part -> RankKey.before((int) (((long) part * subjects - 1) / reducers + 1)))
            .toList());
  }

  Cuts withoutFloors(BitSet subjects) {
    List<RankKey> kept = new ArrayList<>(floors);
    subjects.stream().forEach(subject -> kept.set(subject, RankKey.after(subject)));
    return new Cuts(kept, starts);
  }

  Packet pack() {
    Packet packet = new Packet().putNumber(floors.size());
    floors.forEach(floor -> floor.put(packet));
    starts.forEach(start -> start.put(packet));
    return packet;
  }

  static Cuts read(Packet packet) {
    int subjects = packet.getInt();
    List<RankKey> all = new ArrayList<>();
    while (packet.hasMore()) {
      all.add(RankKey.get(packet));
    }
    return new Cuts(all.subList(0, subjects), all.subList(subjects, all.size()));
  }
}
