/** JSON Lines: one object a line, whose values are known by their dotted paths. */
@NullMarked
package org.lookalike.input.json;

import org.jspecify.annotations.NullMarked;
