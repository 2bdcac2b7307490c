package org.lookalike.model.ridge;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.model.SiteWeight;

/**
 * Subjects whose matrices are counted as one, over the union of their sites. Popular sites are near
 * most targets, so a pair of them is then counted once for a user and not once for each target.
 * Only the lower triangle is kept.
 */
final class GramGroup {
  private static final int MOST_SITES = 2048;

  /** Each subject's nearest sites, nearest first. */
  private final List<List<SiteWeight>> subjects;

  /** In byte order, as a user's sites are. */
  private final IdTable sites = new IdTable();

  private GramGroup(List<List<SiteWeight>> subjects) {
    this.subjects = subjects;
    IdTable union = new IdTable();
    for (List<SiteWeight> nearest : subjects) {
      for (SiteWeight site : nearest) {
        union.add(site.site());
      }
    }
    for (int site : union.sorted()) {
      sites.add(union, site);
    }
  }

  /**
   * Joins neighbouring subjects while that takes at most twice the memory of keeping them apart.
   */
  static List<GramGroup> of(List<List<SiteWeight>> nearestOfEach) {
    List<GramGroup> groups = new ArrayList<>();
    List<List<SiteWeight>> members = new ArrayList<>();
    Set<String> union = new HashSet<>();
    long apart = 0;
    for (List<SiteWeight> nearest : nearestOfEach) {
      List<String> own = nearest.stream().map(SiteWeight::site).toList();
      union.addAll(own);
      apart += cells(own.size());
      if (!members.isEmpty() && (union.size() > MOST_SITES || cells(union.size()) > 2 * apart)) {
        groups.add(new GramGroup(members));
        members = new ArrayList<>();
        union = new HashSet<>(own);
        apart = cells(own.size());
      }
      members.add(nearest);
    }
    groups.add(new GramGroup(members));
    return groups;
  }

  static int cells(int sites) {
    return sites * (sites + 1) / 2;
  }

  /** Where the count for two of the sites is. */
  static int cell(int one, int other) {
    return cells(Math.max(one, other)) + Math.min(one, other);
  }

  List<List<SiteWeight>> subjects() {
    return subjects;
  }

  IdTable sites() {
    return sites;
  }

  Packet pack() {
    Packet packet = new Packet();
    subjects.forEach(nearest -> nearest.forEach(site -> site.write(packet)));
    return packet;
  }

  static GramGroup unpack(Packet packet) {
    List<List<SiteWeight>> subjects = new ArrayList<>();
    SiteWeight.forEach(
        packet,
        site -> {
          int last = subjects.size() - 1;
          if (last < 0 || subjects.get(last).get(0).column() != site.column()) {
            subjects.add(new ArrayList<>(List.of(site)));
          } else {
            subjects.get(last).add(site);
          }
        });
    return new GramGroup(subjects);
  }
}
