package org.lookalike;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** The documented formulas on maps in memory, sharing no code with the product. Ids are ASCII. */
public record Formulas(Map<String, Map<String, Double>> values) {
  /** Checks that a subject's TSV rows have these scores, in this order. */
  public static void assertRanking(Run run, String subject, Map<String, Double> expected) {
    List<List<String>> rows =
        run.rows().stream().filter(row -> row.get(0).equals(subject)).toList();
    assertThat(expected).isNotEmpty();
    assertThat(rows.stream().map(row -> row.get(1))).containsExactlyElementsOf(ranked(expected));
    for (List<String> row : rows) {
      assertThat(Double.parseDouble(row.get(2))).isCloseTo(expected.get(row.get(1)), within(1e-9));
    }
  }

  private static List<String> ranked(Map<String, Double> scores) {
    Comparator<String> byScore = Comparator.comparingLong(id -> -Math.round(scores.get(id) * 1e9));
    return scores.keySet().stream().sorted(byScore.thenComparing(id -> id)).toList();
  }

  /** Each value over the user's largest. */
  public Formulas normalised() {
    Map<String, Map<String, Double>> ratings = new TreeMap<>();
    values.forEach(
        (user, own) -> {
          double most = Collections.max(own.values());
          ratings.put(user, new TreeMap<>(own));
          ratings.get(user).replaceAll((site, count) -> count / most);
        });
    return new Formulas(ratings);
  }

  public Map<String, Double> correlations(String target) {
    Map<String, Double> weights = new TreeMap<>();
    for (String site : sites()) {
      List<Map<String, Double>> both = having(site, target);
      double[] x = both.stream().mapToDouble(own -> own.get(site)).toArray();
      double[] y = both.stream().mapToDouble(own -> own.get(target)).toArray();
      if (!site.equals(target)
          && Math.min(StatUtils.populationVariance(x), StatUtils.populationVariance(y)) >= 5e-6) {
        weights.put(site, new PearsonsCorrelation().correlation(x, y));
      }
    }
    weights.values().removeIf(weight -> Math.abs(weight) < 1e-9);
    return weights;
  }

  public Map<String, Double> pearson(String target) {
    Map<String, Double> weights = correlations(target);
    Map<String, Double> scores = new TreeMap<>();
    values.forEach(
        (user, own) -> {
          double mean = mean(own.values());
          double shift = 0;
          double size = 0;
          for (String site : own.keySet()) {
            shift += (own.get(site) - mean) * weights.getOrDefault(site, 0.0);
            size += Math.abs(weights.getOrDefault(site, 0.0));
          }
          if (!own.containsKey(target)) {
            scores.put(user, size == 0 ? mean : mean + shift / size);
          }
        });
    return scores;
  }

  public Map<String, Double> ridge(String target, int neighbours, double penalty) {
    return ridge(user -> values.get(user).containsKey(target), Set.of(target), neighbours, penalty);
  }

  public Map<String, Double> ridge(
      Predicate<String> member, Set<String> barred, int neighbours, double penalty) {
    Map<String, Double> shared = new TreeMap<>();
    values.keySet().stream()
        .filter(member)
        .forEach(
            user ->
                values.get(user).keySet().forEach(site -> shared.merge(site, 1.0, Double::sum)));
    shared.keySet().removeAll(barred);
    List<String> chosen =
        shared.keySet().stream()
            .sorted(
                Comparator.comparingDouble(
                    site -> -Math.pow(shared.get(site), 2) / having(site, site).size()))
            .limit(neighbours)
            .toList();
    RealMatrix gram = MatrixUtils.createRealIdentityMatrix(chosen.size()).scalarMultiply(penalty);
    for (int i = 0; i < chosen.size(); i++) {
      for (int j = 0; j < chosen.size(); j++) {
        gram.addToEntry(i, j, having(chosen.get(i), chosen.get(j)).size());
      }
    }
    double[] right = chosen.stream().mapToDouble(shared::get).toArray();
    double[] weights =
        new LUDecomposition(gram).getSolver().solve(new ArrayRealVector(right)).toArray();
    return values.keySet().stream()
        .filter(member.negate())
        .collect(
            Collectors.toMap(
                user -> user,
                user ->
                    chosen.stream()
                        .filter(values.get(user)::containsKey)
                        .mapToDouble(site -> weights[chosen.indexOf(site)])
                        .sum()));
  }

  public Map<String, Double> neighbours(String user, double threshold) {
    Map<String, Double> mine = values.get(user);
    Map<String, Double> votes = new TreeMap<>();
    values.forEach(
        (other, theirs) -> {
          double closeness =
              mine.keySet().stream()
                  .filter(theirs::containsKey)
                  .mapToDouble(site -> 1 / (1 + Math.abs(mine.get(site) - theirs.get(site))))
                  .sum();
          if (!other.equals(user) && closeness > threshold + 1e-9) {
            theirs.keySet().forEach(site -> votes.merge(site, 1.0, Double::sum));
          }
        });
    votes.keySet().removeAll(mine.keySet());
    return votes;
  }

  public Map<String, Double> itemCosine(String user, int minRaters) {
    Map<String, Double> mine = values.get(user);
    Map<String, Double> predictions = new TreeMap<>();
    for (String site : sites()) {
      Map<String, Double> similar = new TreeMap<>();
      for (String known : mine.keySet()) {
        List<Map<String, Double>> both = having(site, known);
        ArrayRealVector x = centred(both, site);
        ArrayRealVector y = centred(both, known);
        if (both.size() >= minRaters
            && Math.min(x.getNorm(), y.getNorm()) >= 1e-6
            && x.cosine(y) >= 1e-9) {
          similar.put(known, x.cosine(y));
        }
      }
      List<String> used =
          ranked(similar).stream().limit((long) Math.ceil(2 * mine.size() / 3.0)).toList();
      if (!mine.containsKey(site) && !used.isEmpty()) {
        double weighted =
            used.stream().mapToDouble(known -> similar.get(known) * mine.get(known)).sum();
        predictions.put(site, weighted / used.stream().mapToDouble(similar::get).sum());
      }
    }
    return predictions;
  }

  private static ArrayRealVector centred(List<Map<String, Double>> users, String site) {
    return new ArrayRealVector(
        users.stream().mapToDouble(own -> own.get(site) - mean(own.values())).toArray());
  }

  private List<Map<String, Double>> having(String one, String other) {
    List<Map<String, Double>> users = new ArrayList<>(values.values());
    users.removeIf(own -> !own.containsKey(one) || !own.containsKey(other));
    return users;
  }

  private Set<String> sites() {
    Set<String> sites = new TreeSet<>();
    values.values().forEach(own -> sites.addAll(own.keySet()));
    return sites;
  }

  private static double mean(Collection<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
