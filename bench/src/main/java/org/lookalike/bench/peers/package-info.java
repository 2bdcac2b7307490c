/** The pearson method in other engines. Each peer is a program of its own. */
@NullMarked
package org.lookalike.bench.peers;

import org.jspecify.annotations.NullMarked;
