package org.lookalike;

/** The entry point. */
public final class Lookalike {
  private Lookalike() {}
}
