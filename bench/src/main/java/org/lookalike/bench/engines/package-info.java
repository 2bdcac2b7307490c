/** How each engine is started. */
@NullMarked
package org.lookalike.bench.engines;

import org.jspecify.annotations.NullMarked;
