/** Timing whole processes and checking their answers. */
@NullMarked
package org.lookalike.bench.measure;

import org.jspecify.annotations.NullMarked;
