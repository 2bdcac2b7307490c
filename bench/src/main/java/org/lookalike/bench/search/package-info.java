/** Measures {@code index} and {@code search} beside Lucene, on OHSUMED. */
@NullMarked
package org.lookalike.bench.search;

import org.jspecify.annotations.NullMarked;
