package org.lookalike.ratings;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;
import org.lookalike.input.Advice;
import org.lookalike.input.log.LogOptions;
import org.lookalike.io.Locations;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;

/** What stored ratings remember of how their logs were read, so that later days are read alike. */
final class InputSettings {
  private static final String FILTERS = "input.filters";
  private static final String ID_FORMS = "input.id-forms";
  private static final String NO_FILTERS = "no filters";

  private final String filters;
  private final @Nullable Stored earlier;

  InputSettings(LogOptions options, @Nullable Stored earlier) {
    List<String> flags = new ArrayList<>(options.filters().flags());
    if (!options.time().zone().normalized().equals(ZoneOffset.UTC)) {
      flags.add(Advice.flag("--time-zone", options.time().zone().getId()));
    }
    filters = flags.isEmpty() ? NO_FILTERS : String.join(" ", flags);
    this.earlier = earlier;
  }

  void warnOfChange(Console console) {
    if (earlier != null && !firstFilters().equals(filters)) {
      console.warn(
          Locations.show(earlier.directory())
              + " was made with "
              + firstFilters()
              + ", and the new logs are read with "
              + filters
              + ". The days will not be alike unless the flags are.");
    }
  }

  /** Ratings of the first release record nothing, and its only filter was --path-segments. */
  private String firstFilters() {
    String unrecorded = filters.matches("--path-segments [0-9]+") ? filters : NO_FILTERS;
    return earlier == null ? filters : earlier.fact(FILTERS, unrecorded);
  }

  Set<String> earlierIdForms() {
    String forms = earlier == null ? "" : earlier.fact(ID_FORMS, "");
    return forms.isEmpty() ? Set.of() : Set.of(forms.split(","));
  }

  /** The first filters stay on record, so every later run that differs from them is warned. */
  void storeIn(Stage stage, Set<String> idForms) {
    stage.fact(FILTERS, firstFilters());
    Set<String> forms = new TreeSet<>(idForms);
    forms.addAll(earlierIdForms());
    stage.fact(ID_FORMS, String.join(",", forms));
  }
}
