/** The top N of each subject, from the mappers to the stored lines. */
@NullMarked
package org.lookalike.ranking;

import org.jspecify.annotations.NullMarked;
