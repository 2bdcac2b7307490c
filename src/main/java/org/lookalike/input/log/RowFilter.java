package org.lookalike.input.log;

import org.lookalike.base.Words;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowCount;

/** Decides whether a row may become a visit, before its ids are looked at. */
final class RowFilter {
  private final Layout layout;

  RowFilter(Layout layout) {
    this.layout = layout;
  }

  /** Returns {@link RowCount#USED} to let the row pass. A malformed one is given its fault. */
  RowCount judge(RawRow row) {
    if (row.fault == null && row.fields != layout.width() && !hasUsableWidth(row)) {
      row.fault = Words.count(row.fields, "field") + " where " + layout.width() + " are expected";
    }
    return row.fault == null ? RowCount.USED : RowCount.MALFORMED;
  }

  private boolean hasUsableWidth(RawRow row) {
    return row.fields > Math.max(layout.user(), layout.site()) && row.isBlankFrom(layout.width());
  }
}
