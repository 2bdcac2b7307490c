/** The logs that the benchmark runs on. */
@NullMarked
package org.lookalike.bench.logs;

import org.jspecify.annotations.NullMarked;
