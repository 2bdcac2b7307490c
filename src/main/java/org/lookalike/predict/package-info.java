/** Job 3: map-side scores and the top N. */
@NullMarked
package org.lookalike.predict;

import org.jspecify.annotations.NullMarked;
