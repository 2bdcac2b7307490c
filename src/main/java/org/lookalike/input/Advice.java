package org.lookalike.input;

import java.util.regex.Pattern;
import org.lookalike.base.Words;

/** Flags as they can be pasted into a shell. */
public final class Advice {
  private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9_./:=,+%@-]+");

  private Advice() {}

  /** Such as {@code --user-column 'User ID'}. */
  public static String flag(String flag, String value) {
    String word =
        SAFE.matcher(value).matches()
            ? value
            : "'" + Words.printable(value).replace("'", "'\\''") + "'";
    return flag + (value.startsWith("-") ? "=" : " ") + word;
  }
}
