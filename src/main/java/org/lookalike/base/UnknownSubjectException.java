package org.lookalike.base;

/** A target, or every seed, is not in the ratings. */
public final class UnknownSubjectException extends LookalikeException {
  private static final long serialVersionUID = 1L;

  public UnknownSubjectException(String message) {
    super(message);
  }
}
