/** Errors, messages and score rounding, shared by every other package. */
@NullMarked
package org.lookalike.base;

import org.jspecify.annotations.NullMarked;
