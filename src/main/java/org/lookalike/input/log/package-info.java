/** A task's reading of a log: format, then row, then filter, then visits. */
@NullMarked
package org.lookalike.input.log;

import org.jspecify.annotations.NullMarked;
