package org.lookalike.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvPrinterTest {
  @Test
  void csvIsSafeToOpenInASpreadsheet() throws IOException {
    var printer = new CsvPrinter<>(new StringWriter(), new PostingTable());

    assertThat(
            Stream.of("=1+1", "@x", "-2", "a;=1", "say \"hi\", twice", "007").map(printer::quote))
        .containsExactly("'=1+1", "'@x", "'-2", "\"a;=1\"", "\"say \"\"hi\"\", twice\"", "007");
  }
}
