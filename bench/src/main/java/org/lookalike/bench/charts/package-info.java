/** SVG charts of the results. */
@NullMarked
package org.lookalike.bench.charts;

import org.jspecify.annotations.NullMarked;
