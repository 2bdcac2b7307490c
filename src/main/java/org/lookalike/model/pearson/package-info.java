/** Job 2: each site's correlation with the target, as in the 2014 report. */
@NullMarked
package org.lookalike.model.pearson;

import org.jspecify.annotations.NullMarked;
