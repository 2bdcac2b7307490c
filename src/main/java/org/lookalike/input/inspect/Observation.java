package org.lookalike.input.inspect;

/**
 * One thing that a sample shows.
 *
 * @param detail may be empty
 */
public record Observation(String section, String name, String value, String detail) {}
