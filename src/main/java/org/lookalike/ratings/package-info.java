/** Job 1: visits to stored ratings, and reading those back. */
@NullMarked
package org.lookalike.ratings;

import org.jspecify.annotations.NullMarked;
