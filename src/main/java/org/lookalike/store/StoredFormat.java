package org.lookalike.store;

/**
 * A kind of stored directory.
 *
 * @param version the version that this release writes, and the newest that it reads
 */
public record StoredFormat(String name, int version) {}
