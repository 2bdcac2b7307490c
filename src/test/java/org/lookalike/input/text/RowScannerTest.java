package org.lookalike.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowScannerTest {
  @Property(seed = "12", tries = 1000)
  void anyBytesScanTheSameWhateverTheBufferSize(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] alphabet = "ab,,::\t\"\"\" \r\n\né".getBytes(UTF_8);
    byte[] text = new byte[random.nextInt(60)];
    for (int i = 0; i < text.length; i++) {
      text[i] = alphabet[random.nextInt(alphabet.length)];
    }
    Syntax syntax =
        new Syntax(UTF_8, List.of(",", "\t", "::", " ", "").get(random.nextInt(5)), true);

    assertThat(scan(text, syntax, 1 + random.nextInt(8))).isEqualTo(scan(text, syntax, 1024));
  }

  private static List<Object> scan(byte[] text, Syntax syntax, int buffer) throws IOException {
    RowScanner scanner = new RowScanner(new ByteArrayInputStream(text), 0, syntax, "file", buffer);
    List<Object> rows = new ArrayList<>();
    while (scanner.next()) {
      rows.add(scanner.row.decode());
    }
    return rows;
  }
}
