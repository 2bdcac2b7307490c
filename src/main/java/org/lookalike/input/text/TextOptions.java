package org.lookalike.input.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the form of a text file. Null means: detect it.
 *
 * @param quotes false if double quotes are ordinary characters
 */
public record TextOptions(
    @Nullable Charset encoding,
    @Nullable String delimiter,
    @Nullable Boolean header,
    boolean quotes) {
  public static final TextOptions DETECT = new TextOptions(null, null, null, true);
}
