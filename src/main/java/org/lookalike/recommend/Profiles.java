package org.lookalike.recommend;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.store.Fingerprint;

/**
 * The people to recommend for, with their own ratings. A <i>rating</i> is numbered across all of
 * them, person by person; a <i>site</i> is numbered in {@link #sites}, which is in byte order.
 */
public final class Profiles {
  /** How many users one run takes. */
  public static final int MOST_USERS = 1000;

  /** Every task holds these, and a row of sums can have a cell for each. */
  private static final int MOST_RATINGS = 200_000;

  private final IdTable names;
  private final boolean inLog;
  private final Packet packed;
  private final IdTable sites = new IdTable();
  private final int[] firstRating;
  private final int[] siteOf;
  private final int[] personOf;
  private final double[] values;
  private final int[][] ratingsOfSite;

  /** Each rating is packed as the person's number, the site and the value. */
  Profiles(IdTable names, boolean inLog, Packet packed) {
    this.names = names;
    this.inLog = inLog;
    this.packed = packed;
    IdTable unsorted = new IdTable();
    List<Rating> ratings = new ArrayList<>();
    for (packed.rewind(); packed.hasMore(); ) {
      ratings.add(new Rating(packed.getInt(), unsorted.addNext(packed), packed.getDouble()));
      refuseAbove(ratings.size());
    }
    for (int site : unsorted.sorted()) {
      sites.add(unsorted, site);
    }
    int[] rank = sites.findAll(unsorted);
    ratings.replaceAll(rating -> new Rating(rating.person(), rank[rating.site()], rating.value()));
    Collections.sort(ratings);
    siteOf = ratings.stream().mapToInt(Rating::site).toArray();
    personOf = ratings.stream().mapToInt(Rating::person).toArray();
    values = ratings.stream().mapToDouble(Rating::value).toArray();
    firstRating = new int[names.size() + 1];
    int[] raters = new int[sites.size()];
    for (Rating rating : ratings) {
      firstRating[rating.person() + 1]++;
      raters[rating.site()]++;
    }
    for (int person = 0; person < names.size(); person++) {
      firstRating[person + 1] += firstRating[person];
    }
    ratingsOfSite = new int[sites.size()][];
    Arrays.setAll(ratingsOfSite, site -> new int[raters[site]]);
    for (int rating = siteOf.length - 1; rating >= 0; rating--) {
      ratingsOfSite[siteOf[rating]][--raters[siteOf[rating]]] = rating;
    }
  }

  private record Rating(int person, int site, double value) implements Comparable<Rating> {
    @Override
    public int compareTo(Rating other) {
      return person != other.person
          ? Integer.compare(person, other.person)
          : Integer.compare(site, other.site);
    }
  }

  /** Someone who is not in the log. Counts become ratings as a log's do. */
  public static Profiles of(String name, Map<String, Double> profile, boolean explicit) {
    double most = explicit ? 1 : Collections.max(profile.values());
    Packet packed = new Packet();
    profile.forEach((site, value) -> packed.putNumber(0).putText(site).putDouble(value / most));
    IdTable names = new IdTable();
    names.add(name);
    return new Profiles(names, false, packed);
  }

  static void refuseAbove(long ratings) {
    if (ratings > MOST_RATINGS) {
      throw new LookalikeException(
          "these users have more than the limit of "
              + Words.count(MOST_RATINGS, "rating")
              + " between them. Run fewer users at a time.");
    }
  }

  public IdList names() {
    return names;
  }

  /** The person who is this user of the log, or {@link IdTable#ABSENT}. */
  int person(IdList users, int user) {
    return inLog ? names.find(users, user) : IdTable.ABSENT;
  }

  IdTable sites() {
    return sites;
  }

  int ratings() {
    return siteOf.length;
  }

  /** The person's ratings run from here to {@code firstRating(person + 1)}. */
  int firstRating(int person) {
    return firstRating[person];
  }

  int site(int rating) {
    return siteOf[rating];
  }

  int personOf(int rating) {
    return personOf[rating];
  }

  double value(int rating) {
    return values[rating];
  }

  int[] ratingsOf(int site) {
    return ratingsOfSite[site];
  }

  /** Whether a person rated a site, which may be {@link IdTable#ABSENT}. */
  boolean rated(int person, int site) {
    return Arrays.binarySearch(siteOf, firstRating[person], firstRating[person + 1], site) >= 0;
  }

  Fingerprint addTo(Fingerprint fingerprint) {
    return fingerprint.add(packNames()).add(packed);
  }

  /** Two packets, the first beginning with the names. */
  void write(PacketWriter writer) throws IOException {
    writer.write(packNames());
    writer.write(packed);
  }

  static Profiles read(PacketReader reader) throws IOException {
    IdTable names = new IdTable();
    names.read(reader.require());
    boolean inLog = reader.packet().getInt() == 1;
    return new Profiles(names, inLog, reader.require());
  }

  private Packet packNames() {
    Packet packet = new Packet();
    names.write(packet);
    return packet.putNumber(inLog ? 1 : 0);
  }
}
