/** Scoring the documents of an index for a text. */
@NullMarked
package org.lookalike.search.query;

import org.jspecify.annotations.NullMarked;
