/** What a model is, whom it learns from, and the site weights that it stores. */
@NullMarked
package org.lookalike.model;

import org.jspecify.annotations.NullMarked;
