/** Catalogues as documents with fields. */
@NullMarked
package org.lookalike.search.catalog;

import org.jspecify.annotations.NullMarked;
