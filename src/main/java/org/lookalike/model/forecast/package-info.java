/** Who comes next: a blend of recency and of votes for sites, trained on the log's own past. */
@NullMarked
package org.lookalike.model.forecast;

import org.jspecify.annotations.NullMarked;
