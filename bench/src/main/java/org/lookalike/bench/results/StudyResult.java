package org.lookalike.bench.results;

import java.util.List;

/** One study. It names its own machine and date, since each study can be rerun alone. */
public record StudyResult(
    String date,
    Machine machine,
    String targetSite,
    int usersCount,
    List<Measurement> measurements) {}
