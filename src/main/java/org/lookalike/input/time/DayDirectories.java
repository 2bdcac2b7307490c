package org.lookalike.input.time;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Visit;

/** The day that a file's directories name: 2026-03-09, dt=20260309, 2026/03/09 and the like. */
public final class DayDirectories {
  private static final String KEY = "(?:([^/=]+)=)?";

  /** The greedy start finds the directory nearest to the file. */
  private static final Pattern DAY =
      Pattern.compile(
          "(?s).*/"
              + KEY
              + "((?:19|2[01])[0-9]{2})(?:([-_.]?)([0-9]{2})\\3([0-9]{2})(?:[-_T"
              + " ][0-9][^/]*|[0-9]{2})?"
              + "|/(?:[a-zA-Z_]+=)?([0-9]{1,2})/(?:[a-zA-Z_]+=)?([0-9]{1,2}))/.*");

  private DayDirectories() {}

  /** {@link Visit#UNDATED} if they name none, or if {@code key} is given and is not the day's. */
  public static int dayOf(Path file, @Nullable String key) {
    Matcher found = DAY.matcher(file.toUri().getPath());
    if (!found.matches() || (key != null && !hasKey(found, key))) {
      return Visit.UNDATED;
    }
    int month = found.group(4) != null ? 4 : 6;
    return Days.ofDate(
        Integer.parseInt(found.group(2)),
        Integer.parseInt(found.group(month)),
        Integer.parseInt(found.group(month + 1)));
  }

  /** The key by which --time-column chooses the day of these directories, if they have one. */
  public static @Nullable String keyOf(Path file) {
    Matcher found = DAY.matcher(file.toUri().getPath());
    return found.matches() ? found.group(1) : null;
  }

  /** In year=2026/month=3/day=9, the first key and the last both name the day. */
  private static boolean hasKey(Matcher found, String key) {
    int keyStart = found.start(7) - key.length() - 2;
    return key.equalsIgnoreCase(found.group(1))
        || (keyStart >= 0
            && found.group().regionMatches(true, keyStart, "/" + key + "=", 0, key.length() + 2));
  }
}
