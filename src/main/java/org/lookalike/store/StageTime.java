package org.lookalike.store;

/**
 * What a stage cost.
 *
 * @param cpuSeconds the tasks' processor time, which only YARN counts
 */
public record StageTime(
    String name,
    boolean reused,
    double seconds,
    int maps,
    int reduces,
    long shuffleBytes,
    double cpuSeconds) {}
