/** The entry points. The packages below this one are internal. */
@NullMarked
package org.lookalike;

import org.jspecify.annotations.NullMarked;
