/** What every format gives: rows of fields, which become visits. */
@NullMarked
package org.lookalike.input;

import org.jspecify.annotations.NullMarked;
