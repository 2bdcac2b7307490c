package org.lookalike.predict;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import org.lookalike.pack.Best;

/** A site behind a score, and its rounded contribution. */
public record Reason(String site, long contribution) {
  private static final int SHOWN = 5;
  private static final Comparator<Reason> LARGEST_FIRST =
      Comparator.comparingLong((Reason reason) -> -Math.abs(reason.contribution))
          .thenComparing(reason -> reason.site.getBytes(UTF_8), Arrays::compareUnsigned);

  /** Keeps the few that moved a score most, either way. */
  public static Best<Reason> strongest() {
    return new Best<>(SHOWN, LARGEST_FIRST);
  }
}
