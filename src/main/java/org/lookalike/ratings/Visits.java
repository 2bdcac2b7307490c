package org.lookalike.ratings;

import org.lookalike.input.Visit;
import org.lookalike.io.Packet;

/** What job 1 shuffles: the {@link Visit} records of one bucket of users, end to end. */
final class Visits extends Packet {}
