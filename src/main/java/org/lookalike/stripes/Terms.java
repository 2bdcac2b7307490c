package org.lookalike.stripes;

import org.lookalike.io.FixedPoint;

/** What a cell sums besides its count of users, of a site's value x and a column's value y. */
public enum Terms {
  NONE(0),
  /** xy. */
  PRODUCT(1),
  /** xy, x squared and y squared. */
  PRODUCTS(3),
  /** Those, and x and y. */
  MOMENTS(5);

  public static final int XY = 0;
  public static final int XX = 1;
  public static final int YY = 2;
  public static final int X = 3;
  public static final int Y = 4;

  private final int sums;

  Terms(int sums) {
    this.sums = sums;
  }

  public int sums() {
    return sums;
  }

  /** The longs of a cell: its count, then its sums. */
  int cellWidth() {
    return 1 + sums * FixedPoint.WIDTH;
  }
}
