package org.lookalike.evaluate;

import org.lookalike.io.Packet;

/** What the curves' job shuffles: how many candidates have each score of one bin. */
final class ScoreCounts extends Packet {}
