/** The job that builds a text index, and the files of one. */
@NullMarked
package org.lookalike.search.index;

import org.jspecify.annotations.NullMarked;
