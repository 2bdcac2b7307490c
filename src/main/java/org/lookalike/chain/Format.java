package org.lookalike.chain;

/**
 * A kind of stored directory.
 *
 * @param version the version that this release writes, and the newest that it reads
 */
public record Format(String name, int version) {}
