package org.lookalike.evaluate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.IdTable;
import org.lookalike.model.Model;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Subjects;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.model.ridge.NearestSitesJob;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;

/**
 * The hold-out test: hide one member in five, fit each model, and see how high they are ranked.
 *
 * @param curves for chance, activity and each model, by label, a curve for each subject
 */
public record Evaluation(Subjects subjects, List<Weights> models, Map<String, List<Curve>> curves) {
  /** The tops, in percent of the candidates, that are reported. */
  public static final List<Integer> TOPS = List.of(1, 5, 10);

  public static final String CHANCE = "chance";

  private static final int SPREAD = 40;
  private static final int SPREAD_FROM = 500;

  /** A small log has no site with the first number of visitors. */
  private static final List<Integer> FEWEST_VISITORS = List.of(50, 10, 2);

  /** The training's subjects have all their members; the test hides its own share. */
  public static Evaluation run(Training given, List<Model> models)
      throws IOException, InterruptedException {
    Subjects subjects = given.subjects().holdingOut();
    Training training = new Training(given.chain(), given.ratings(), subjects, given.skipUnknown());
    List<Weights> fitted = new ArrayList<>();
    for (Model model : models) {
      fitted.add(model.fit(training, null));
    }
    Map<String, List<Curve>> measured =
        CurveJob.run(given.chain(), "held-out-curves", given.ratings(), fitted);
    Map<String, List<Curve>> curves = new LinkedHashMap<>();
    List<Curve> any = measured.values().iterator().next();
    curves.put(
        CHANCE,
        any.stream().map(curve -> Curve.chance(curve.candidates(), curve.hidden())).toList());
    curves.putAll(measured);
    return new Evaluation(subjects, fitted, curves);
  }

  /** Forty targets at even steps through the 500 most visited sites. */
  public static Subjects pickTargets(Chain chain, Ratings ratings)
      throws IOException, InterruptedException {
    List<SiteWeight> popular = NearestSitesJob.mostVisited(chain, ratings, SPREAD_FROM);
    for (int fewest : FEWEST_VISITORS) {
      List<SiteWeight> common =
          popular.stream().filter(site -> site.coVisitors() >= fewest).toList();
      IdTable targets = new IdTable();
      int step = Math.max(1, common.size() / SPREAD);
      for (int i = 0; i < common.size() && targets.size() < SPREAD; i += step) {
        targets.add(common.get(i).site());
      }
      if (targets.size() > 0) {
        chain
            .console()
            .note(
                "Picked "
                    + Words.count(targets.size(), "target")
                    + " with "
                    + fewest
                    + " or more visitors");
        return Subjects.targets(targets);
      }
    }
    throw new LookalikeException("no site has two visitors, so there is nothing to hold out.");
  }

  /** The subjects for which nothing could be measured, and which the means leave out. */
  public List<String> unmeasured() {
    List<String> names = new ArrayList<>();
    List<Curve> any = curves.values().iterator().next();
    for (int subject = 0; subject < any.size(); subject++) {
      if (!any.get(subject).isMeasurable()) {
        names.add(subjects.names().text(subject));
      }
    }
    return names;
  }

  /** Warns of those subjects, and fails if there is no other. */
  public void reportUnmeasured(Console console) {
    List<String> unmeasured = unmeasured();
    String why =
        Words.quoteAll(unmeasured) + ": the candidates include no hidden visitor, or nobody else.";
    if (unmeasured.size() == subjects.size()) {
      throw new LookalikeException(
          "nothing to measure for " + why + " Choose targets with more visitors.");
    } else if (!unmeasured.isEmpty()) {
      console.warn("leaving out " + why);
    }
  }

  public Map<String, Curve> means() {
    Map<String, Curve> means = new LinkedHashMap<>();
    curves.forEach((label, each) -> means.put(label, Curve.mean(each)));
    return means;
  }

  /** Each ranking's curve for one subject. */
  public Map<String, Curve> of(int subject) {
    Map<String, Curve> own = new LinkedHashMap<>();
    curves.forEach((label, each) -> own.put(label, each.get(subject)));
    return own;
  }
}
