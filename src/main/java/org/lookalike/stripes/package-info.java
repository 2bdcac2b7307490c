/** Sums by site and column in the stripes pattern, with in-mapper combining. */
@NullMarked
package org.lookalike.stripes;

import org.jspecify.annotations.NullMarked;
