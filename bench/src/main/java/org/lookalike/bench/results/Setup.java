package org.lookalike.bench.results;

/** What was run: an engine on a task, with its resources and its input. */
public record Setup(
    String engine,
    String task,
    String engineVersion,
    String memory,
    int cores,
    String log,
    long visits,
    long inputBytes) {
  public static final String PRODUCT = "lookalike";
  public static final String FULL_RUN = "full run";

  public static String storedTask(String model, int targets) {
    return "stored ratings, " + model + ", " + targets + (targets == 1 ? " target" : " targets");
  }
}
