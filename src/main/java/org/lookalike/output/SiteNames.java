package org.lookalike.output;

import java.util.Map;

/** The names that a catalogue gives to sites. */
public record SiteNames(Map<String, String> byId) {
  public static final SiteNames NONE = new SiteNames(Map.of());

  boolean isEmpty() {
    return byId.isEmpty();
  }

  String of(String site) {
    return byId.getOrDefault(site, "");
  }

  /** The id, with any name behind it. */
  public String withName(String site) {
    return of(site).isEmpty() ? site : site + " (" + of(site) + ")";
  }
}
