/** Bytes, ids and sums in the packed form that the jobs move and keep. */
@NullMarked
package org.lookalike.io;

import org.jspecify.annotations.NullMarked;
