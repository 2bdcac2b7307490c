package org.lookalike.bench.results;

import java.util.List;

/** What one run of a whole process cost. Only Lookalike has stages. */
public record Sample(
    double wallSeconds, double cpuSeconds, long peakMemoryBytes, List<Stage> stages) {}
