/** Sites for a user. */
@NullMarked
package org.lookalike.recommend;

import org.jspecify.annotations.NullMarked;
