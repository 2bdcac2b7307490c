package org.lookalike.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HadoopTextTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", "\\001", "\\x01", "\\u0001", "^A", "\001"})
  void readsHivesText(String delimiter) throws IOException {
    Path log =
        Parsed.write(dir.resolve("000000_0"), "u1\001a,b\tc", "u2\001\"Al\" Y,\t", "\\N\001d,\te");
    Parsed parsed = delimiter.isEmpty() ? Parsed.of(log) : Parsed.of(log, "--delimiter", delimiter);

    assertThat(parsed.pairs()).containsExactly("u1|a,b\tc", "u2|\"Al\" Y,");
  }

  @Property(seed = "41", tries = 100)
  void readsQuotesAsSparkOrAsTheStandardEscapesThem(@ForAll long seed, @ForAll boolean spark)
      throws IOException {
    Random random = new Random(seed);
    List<String> sites =
        List.of(
            "12\" map, folded",
            "12\"",
            "\"a\" b",
            "a\",b",
            "a,b",
            "plain",
            "c:\\d \"e\"",
            "\"two\"\nlines");
    List<String> pairs = new ArrayList<>();
    StringBuilder log = new StringBuilder("user,site\n");
    for (int user = 0; user < 6; user++) {
      String site = sites.get(random.nextInt(sites.size()));
      pairs.add("u" + user + "|" + site);
      String escaped =
          spark ? site.replace("\\", "\\\\").replace("\"", "\\\"") : site.replace("\"", "\"\"");
      log.append("u" + user + ",\"" + escaped + "\"\n");
    }
    Path file = Files.writeString(Files.createTempFile("part", ".csv"), log);
    try {
      assertThat(Parsed.of(file).pairs()).isEqualTo(pairs);
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void sparksQuotesMayFirstComeAfterTheSample() throws IOException {
    Path log =
        Files.writeString(
            dir.resolve("part.csv"),
            "user,site\n" + "u1,s1\n".repeat(60_000) + "u2,\"12\\\"\"\nu3,\"a,b\"\n");

    assertThat(Parsed.of(log).pairs()).endsWith("u2|12\"", "u3|a,b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "bz2", "deflate"})
  void aCompressedFileThatIsCutShortFailsTheRun(String extension) throws IOException {
    Path log = dir.resolve("log.tsv." + extension);
    CompressionCodec codec =
        new CompressionCodecFactory(Parsed.CONF)
            .getCodec(new org.apache.hadoop.fs.Path(log.toUri()));
    try (OutputStream out = codec.createOutputStream(Files.newOutputStream(log))) {
      for (int user = 0; user < 40_000; user++) {
        out.write(("u" + user + "\ts" + user % 7 + "\n").getBytes(UTF_8));
      }
    }
    byte[] entire = Files.readAllBytes(log);
    assertThat(Parsed.of(log).pairs()).hasSize(40_000).endsWith("u39999|s1");

    for (int length : List.of(9, entire.length / 2, entire.length - 12, entire.length - 1)) {
      Files.write(log, Arrays.copyOf(entire, length));
      assertThatThrownBy(() -> Parsed.of(log))
          .as("%d bytes", length)
          .hasMessageContainingAll("log.tsv", "cut short");
    }
  }
}
