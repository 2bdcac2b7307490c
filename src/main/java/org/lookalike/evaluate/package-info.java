/** The hold-out test. */
@NullMarked
package org.lookalike.evaluate;

import org.jspecify.annotations.NullMarked;
