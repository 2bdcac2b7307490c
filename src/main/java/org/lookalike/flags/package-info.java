/** Long options, and their values as checked types. */
@NullMarked
package org.lookalike.flags;

import org.jspecify.annotations.NullMarked;
