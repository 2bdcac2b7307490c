/** Delimited text in any encoding: finding its form, and cutting it into rows. */
@NullMarked
package org.lookalike.input.text;

import org.jspecify.annotations.NullMarked;
