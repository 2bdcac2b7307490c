package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** Reads a ranking's lines back as rows. */
final class LineReader {
  private final InputStream in;
  private byte[] buffer = new byte[64 << 10];
  private int at;
  private int end;
  private byte[] subjectField = {};
  private String subject = "";

  LineReader(InputStream in) {
    this.in = in;
  }

  void forEach(Ranking.RowConsumer consumer) throws IOException {
    while (fill()) {
      int whole = end;
      while (whole > 0 && buffer[whole - 1] != '\n') {
        whole--;
      }
      while (at < whole) {
        consumer.accept(row());
      }
    }
  }

  /** Keeps the unfinished line, and reads on. */
  private boolean fill() throws IOException {
    end -= at;
    System.arraycopy(buffer, at, buffer, 0, end);
    at = 0;
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    int read = in.read(buffer, end, buffer.length - end);
    end += Math.max(0, read);
    return read >= 0;
  }

  private Ranked row() throws IOException {
    int start = skipField();
    if (!Arrays.equals(buffer, start, at - 1, subjectField, 0, subjectField.length)) {
      subjectField = Arrays.copyOfRange(buffer, start, at - 1);
      subject = Tsv.text(new String(subjectField, UTF_8));
    }
    String id = Tsv.text(field());
    long score = number();
    long support = number();
    List<Reason> reasons = buffer[at - 1] == '\n' ? List.of() : Tsv.parseReasons(field());
    return new Ranked(subject, id, score, support, reasons);
  }

  /** Returns where the field began. */
  private int skipField() {
    byte[] bytes = buffer;
    int start = at;
    int next = start;
    while (bytes[next] != '\t' && bytes[next] != '\n') {
      next++;
    }
    at = next + 1;
    return start;
  }

  private String field() {
    int start = skipField();
    return new String(buffer, start, at - 1 - start, UTF_8);
  }

  /** Without its decimal point, a score is its billionths. */
  private long number() {
    int start = skipField();
    long size = 0;
    for (int digit = start; digit < at - 1; digit++) {
      size = buffer[digit] >= '0' ? 10 * size + buffer[digit] - '0' : size;
    }
    return buffer[start] == '-' ? -size : size;
  }
}
