/** The driver's look at each log: its format, and what its columns are for. */
@NullMarked
package org.lookalike.input.detect;

import org.jspecify.annotations.NullMarked;
