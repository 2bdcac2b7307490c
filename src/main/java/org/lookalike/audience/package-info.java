/** Job 3, and the chain of all three jobs. */
@NullMarked
package org.lookalike.audience;

import org.jspecify.annotations.NullMarked;
