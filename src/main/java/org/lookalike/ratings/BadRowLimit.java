package org.lookalike.ratings;

import java.math.BigDecimal;

/** How many malformed rows a run tolerates: a number of rows, or a percentage of those read. */
public record BadRowLimit(BigDecimal amount, boolean percent) {
  public static final BadRowLimit DEFAULT = new BadRowLimit(BigDecimal.ONE, true);

  boolean allows(long malformed, long read) {
    BigDecimal most = percent ? amount.multiply(BigDecimal.valueOf(read)).movePointLeft(2) : amount;
    return BigDecimal.valueOf(malformed).compareTo(most) <= 0;
  }

  String describe() {
    return amount.stripTrailingZeros().toPlainString() + (percent ? "%" : "");
  }
}
