package org.lookalike.input.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about times.
 *
 * @param column a header name, a number from 1 or "none"; null to look for one
 * @param style null to detect it
 * @param zone whose days count
 */
public record TimeOptions(@Nullable String column, @Nullable TimeStyle style, ZoneId zone) {
  public static final TimeOptions DETECT = new TimeOptions(null, null, ZoneOffset.UTC);
}
