package org.lookalike.input;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row whose fields are ranges of a reader's bytes, neither decoded nor copied. */
public final class RawRow {
  /** The file's encoding, and that of the bytes, which may have been transcoded. */
  public final Charset encoding;

  public final Charset charset;
  public byte[] bytes = {};
  public int fields;

  /** True only if the row is all printable ASCII. */
  public boolean ascii;

  /** The bytes to show of a malformed row. */
  public int rowStart;

  public int rowEnd;

  /** Where in the file this row and the next begin. */
  public long offset;

  public long nextOffset;

  /** 0 in a slice that does not begin at the top. */
  public long line;

  /** The line breaks inside the row's quoted fields. */
  public int innerBreaks;

  /** Why the row could not be cut into its fields. */
  public @Nullable String fault;

  /** What in this row makes the reader of the next slice misread its own. */
  public @Nullable String miscut;

  /** Whether the row is a comment or a directive of the format. */
  public boolean comment;

  private int[] bounds = new int[32];

  public RawRow(Charset encoding, Charset charset) {
    this.encoding = encoding;
    this.charset = charset;
  }

  public int start(int field) {
    return bounds[2 * field];
  }

  public int end(int field) {
    return bounds[2 * field + 1];
  }

  public void add(int start, int end) {
    if (2 * fields == bounds.length) {
      bounds = IntArrays.grow(bounds, 2 * bounds.length);
    }
    set(fields++, start, end);
  }

  public void set(int field, int start, int end) {
    bounds[2 * field] = start;
    bounds[2 * field + 1] = end;
  }

  /** Whether a field is printable ASCII that needs no trimming, and so is its own UTF-8. */
  public boolean isPlain(int field) {
    return ascii
        && field < fields
        && (start(field) == end(field)
            || (bytes[start(field)] != ' ' && bytes[end(field) - 1] != ' '));
  }

  /** The trimmed text, or null if the bytes are not valid in the encoding. */
  public @Nullable String text(int field) {
    return field < fields ? Fields.decode(bytes, start(field), end(field), charset) : "";
  }

  /** The text of a field, whatever its bytes. */
  public String lenientText(int field) {
    String text = text(field);
    return text != null
        ? text
        : Fields.trim(new String(bytes, start(field), end(field) - start(field), charset));
  }

  public boolean isBlank() {
    return fields > 0 && isBlankFrom(0);
  }

  public boolean isBlankFrom(int firstField) {
    for (int field = firstField; field < fields; field++) {
      if (start(field) < end(field) && bytes[start(field)] > ' ') {
        return false;
      }
      String text = text(field);
      // Ctrl-Z on a line of its own ends a DOS text file.
      if (text == null || !(text.isEmpty() || text.equals("\u001a"))) {
        return false;
      }
    }
    return true;
  }

  public Row decode() {
    List<String> cells = new ArrayList<>(fields);
    boolean valid = true;
    for (int field = 0; field < fields; field++) {
      String cell = text(field);
      valid &= cell != null;
      cells.add(cell != null ? cell : lenientText(field));
    }
    return new Row(cells, line, innerBreaks, nextOffset, valid);
  }
}
