/** Job 2: the models, and the site weights they learn for each subject. */
@NullMarked
package org.lookalike.weights;

import org.jspecify.annotations.NullMarked;
