/** The self-contained HTML report. */
@NullMarked
package org.lookalike.report;

import org.jspecify.annotations.NullMarked;
