/** The day of a visit: from a time in any common form, or from a directory. */
@NullMarked
package org.lookalike.input.time;

import org.jspecify.annotations.NullMarked;
