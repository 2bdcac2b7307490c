/** The results file, and the targets that it is held against. */
@NullMarked
package org.lookalike.bench.results;

import org.jspecify.annotations.NullMarked;
