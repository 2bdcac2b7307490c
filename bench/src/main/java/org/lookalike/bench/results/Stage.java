package org.lookalike.bench.results;

/** One MapReduce job of a Lookalike run, as its {@code --metrics} file gives it. */
public record Stage(
    String name,
    boolean reused,
    double seconds,
    long maps,
    long reduces,
    long shuffleBytes,
    double cpuSeconds) {}
