package org.lookalike.base;

/** The command line itself is wrong: exit status 2. */
public final class UsageException extends LookalikeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
