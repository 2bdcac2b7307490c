package org.lookalike.model.ridge;

import org.lookalike.io.Packet;

/** One mapper's counts for a {@link GramGroup}: the users of every two of its sites, in order. */
final class GramCounts extends Packet {}
