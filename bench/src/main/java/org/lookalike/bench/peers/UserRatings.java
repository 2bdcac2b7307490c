package org.lookalike.bench.peers;

import java.util.Map;

/** One user's sites and ratings, as the RDD peer caches them. */
final class UserRatings {
  private final String user;
  private final String[] sites;
  private final double[] ratings;

  UserRatings(String user, String[] sites, double[] ratings) {
    this.user = user;
    this.sites = sites;
    this.ratings = ratings;
  }

  boolean visited(String site) {
    return indexOf(site) >= 0;
  }

  /** If the user visited the target, adds their pair of ratings to each other site's sums. */
  void addPairs(String target, Map<String, PairSums> sumsBySite) {
    int at = indexOf(target);
    for (int i = 0; at >= 0 && i < sites.length; i++) {
      if (i != at) {
        sumsBySite.computeIfAbsent(sites[i], site -> new PairSums()).add(ratings[i], ratings[at]);
      }
    }
  }

  Scored predict(Map<String, Double> weights) {
    double mean = 0;
    for (double rating : ratings) {
      mean += rating;
    }
    mean /= ratings.length;
    double shift = 0;
    double totalWeight = 0;
    for (int i = 0; i < sites.length; i++) {
      Double weight = weights.get(sites[i]);
      if (weight != null) {
        shift += (ratings[i] - mean) * weight;
        totalWeight += Math.abs(weight);
      }
    }
    double score = totalWeight > 0 ? mean + shift / totalWeight : mean;
    return new Scored(user, Math.rint(score * 1e9) / 1e9);
  }

  private int indexOf(String site) {
    for (int i = 0; i < sites.length; i++) {
      if (sites[i].equals(site)) {
        return i;
      }
    }
    return -1;
  }
}
