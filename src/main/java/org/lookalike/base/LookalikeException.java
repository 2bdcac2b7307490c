package org.lookalike.base;

/** A failure whose message names the cause and the remedy, and is shown to the user as it is. */
public class LookalikeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LookalikeException(String message) {
    super(message);
  }

  public LookalikeException(String message, Throwable cause) {
    super(message, cause);
  }
}
