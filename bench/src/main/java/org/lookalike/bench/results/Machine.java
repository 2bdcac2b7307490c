package org.lookalike.bench.results;

/** Where a study ran. */
public record Machine(String cpu, int cores, long memoryBytes, String os, String jvm) {}
