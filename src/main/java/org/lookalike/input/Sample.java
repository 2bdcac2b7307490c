package org.lookalike.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Locations;

/** The beginning of a text file, from which its form is detected. */
public final class Sample {
  static final int BYTES = 256 << 10;

  private static final int ROWS = 200;
  private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);

  private final String name;
  private final byte[] text;
  private final boolean whole;
  private final boolean compressed;
  private final Charset encoding;
  private final boolean assumed;

  private Sample(Path file, byte[] head, boolean whole, boolean compressed, @Nullable Charset given)
      throws IOException {
    name = Locations.show(file);
    this.whole = whole;
    this.compressed = compressed;
    Charset known = Encodings.marked(head);
    if (known == null) {
      boolean orderUnsaid = given == null || given.name().equals("UTF-16");
      Charset wide = orderUnsaid ? Encodings.unmarkedUtf16(head) : null;
      known = wide != null ? wide : given;
    }
    assumed = known == null && Encodings.looksWestern(head);
    encoding = known != null ? known : assumed ? Charset.forName("windows-1252") : UTF_8;
    text = scannable(new ByteArrayInputStream(head), encoding).readAllBytes();
  }

  /** Reads the sample. A byte-order mark outranks {@code given}, which outranks detection. */
  public static Sample of(Configuration conf, Path file, @Nullable Charset given)
      throws IOException {
    try (DataFiles.Opened in = DataFiles.open(conf, file)) {
      byte[] head = in.readNBytes(BYTES);
      int wanted = BYTES;
      if (head.length == wanted && !hasBreak(head)) {
        // Enough for the longest line in the widest encoding.
        wanted += 4 * LineBuffer.LONGEST_LINE;
        head = Arrays.copyOf(head, wanted);
        head = Arrays.copyOf(head, BYTES + in.readNBytes(head, BYTES, wanted - BYTES));
      }
      return new Sample(file, head, head.length < wanted, in.isCompressed(), given);
    }
  }

  private static boolean hasBreak(byte[] bytes) {
    for (byte b : bytes) {
      if (LineBuffer.isBreak(b)) {
        return true;
      }
    }
    return false;
  }

  /** The stream in an encoding whose rows can be cut at ASCII bytes. */
  static InputStream scannable(InputStream in, Charset encoding) {
    return Encodings.isBytewise(encoding) ? in : new Utf8Transcoder(in, encoding);
  }

  /** The stream in UTF-8. What is not valid in its encoding is not valid there either. */
  public static InputStream asUtf8(InputStream in, Charset encoding) {
    return encoding.equals(UTF_8) ? in : new Utf8Transcoder(in, encoding);
  }

  /** The sample's text, without a byte-order mark. */
  public String text() {
    Charset scanned = new Syntax(encoding, "", false).scanned();
    return new String(text, textOffset(), text.length - textOffset(), scanned);
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  public Charset encoding() {
    return encoding;
  }

  /** What to tell the user if the encoding is only the likeliest, or null. */
  public @Nullable String encodingWarning() {
    return assumed
        ? name
            + " is not UTF-8 and is read as windows-1252. If its accents come out wrong, pass"
            + " --encoding."
        : null;
  }

  /** Whether a reader can begin in the middle of the file. */
  public boolean isSeekable() {
    return !compressed && Encodings.isBytewise(encoding);
  }

  public boolean isCompressed() {
    return compressed;
  }

  /** The offset after a byte-order mark. */
  public int textOffset() {
    return Arrays.equals(text, 0, Math.min(text.length, MARK.length), MARK, 0, MARK.length)
        ? MARK.length
        : 0;
  }

  /** Whether the sample is valid in an encoding of Unicode. */
  boolean isUnicode() {
    // The sample's end may cut a character.
    int end = whole ? text.length : text.length - 1;
    while (!whole && end > 0 && text[end] < 0) {
      end--;
    }
    return !assumed && Fields.decode(text, 0, end, UTF_8) != null;
  }

  boolean hasMoreThan(long offset) {
    return !whole || text.length > offset;
  }

  boolean isBlank() throws IOException {
    return whole && rows(new Syntax(encoding, "", false)).isEmpty();
  }

  /** Whether the sample holds the text at all. */
  boolean mayHold(String ascii) {
    return new String(text, ISO_8859_1).contains(ascii);
  }

  /** The first rows that are not blank. */
  List<Row> rows(Syntax syntax) throws IOException {
    int start = textOffset();
    InputStream in = new ByteArrayInputStream(text, start, text.length - start);
    RowScanner scanner = new RowScanner(in, start, syntax, name, 16 << 10);
    List<Row> rows = new ArrayList<>();
    long line = 1;
    while (rows.size() < ROWS && scanner.next() && (whole || scanner.nextOffset() < text.length)) {
      Row row = Row.of(scanner, syntax, line);
      line = row.nextLine();
      if (!row.isBlank()) {
        rows.add(row);
      }
    }
    return rows;
  }
}
