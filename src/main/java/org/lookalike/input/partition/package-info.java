/** Directories named KEY=VALUE, as columns of the files below them. */
@NullMarked
package org.lookalike.input.partition;

import org.jspecify.annotations.NullMarked;
