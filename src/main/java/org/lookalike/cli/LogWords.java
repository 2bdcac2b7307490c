package org.lookalike.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lookalike.flags.Flag;

/** The words of a command line that name logs or say how they are read. */
public final class LogWords {
  private LogWords() {}

  /** The command line without them. The encoding stays, since it serves lists of ids too. */
  public static List<String> removeFrom(List<String> words) {
    Map<String, Flag> flags = new HashMap<>();
    Flag.join(List.of(LogFlags.INPUT), LogFlags.FLAGS)
        .forEach(flag -> flags.put(flag.toString(), flag));
    flags.remove(LogFlags.ENCODING.toString());
    List<String> kept = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      Flag flag = flags.get(word.split("=", 2)[0]);
      if (flag == null) {
        kept.add(word);
      } else if (flag.takesValue() && !word.contains("=") && at + 1 < words.size()) {
        at += (flag.needsValue() || !words.get(at + 1).startsWith("-")) ? 1 : 0;
      }
    }
    return kept;
  }
}
