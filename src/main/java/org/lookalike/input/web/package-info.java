/** Web servers' logs as rows with named columns. */
@NullMarked
package org.lookalike.input.web;

import org.jspecify.annotations.NullMarked;
