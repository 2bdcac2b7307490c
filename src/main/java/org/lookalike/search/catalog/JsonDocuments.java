package org.lookalike.search.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.input.DataFiles;
import org.lookalike.input.text.Sample;
import org.lookalike.mapreduce.FileSlice;

/** Objects in JSON arrays, or one after another as in JSON Lines. */
final class JsonDocuments extends DocumentReader {
  private static final int OBJECTS_SAMPLED = 100;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LONGEST_TEXT).build())
          .build();

  private final DataFiles.Opened in;
  private final JsonParser parser;

  JsonDocuments(Configuration conf, FileSlice slice, Charset encoding, Schema schema)
      throws IOException {
    super(slice, schema);
    in = DataFiles.open(conf, slice.file());
    InputStream text = in;
    if (slice.splittable()) {
      in.seek(slice.start());
      text = new Limited(in, slice.length());
    }
    parser = FACTORY.createParser(Sample.asUtf8(text, encoding));
  }

  /** The field names of the first objects of a sample, as far as it can be read. */
  static List<String> namesIn(String sample) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    try (JsonParser parser = FACTORY.createParser(sample.getBytes(UTF_8))) {
      int objects = 0;
      for (JsonToken token = parser.nextToken();
          token != null && objects < OBJECTS_SAMPLED;
          token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          names.add(parser.currentName());
          parser.nextToken();
          parser.skipChildren();
        } else if (token == JsonToken.END_OBJECT) {
          objects++;
        }
      }
      return List.copyOf(names);
    } catch (JsonProcessingException cutShortOrBroken) {
      return List.copyOf(names);
    }
  }

  @Override
  @Nullable Document next() throws IOException {
    try {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          return readObject();
        } else if (!token.isStructStart() && !token.isStructEnd()) {
          throw error(
              place(parser.currentTokenLocation()),
              "a document must be a JSON object, and this is "
                  + Words.quote(parser.getText())
                  + ".");
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
      throw error(place(at), "broken JSON: " + explain(e));
    }
  }

  private Document readObject() throws IOException {
    begin(parser.currentTokenLocation().getLineNr());
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      int[] uses = usesOf(parser.currentName());
      parser.nextToken();
      if (uses.length == 0) {
        parser.skipChildren();
      } else {
        readValue(uses);
      }
    }
    return finish();
  }

  /** A list or an object gives all the values in it. */
  private void readValue(int[] uses) throws IOException {
    int depth = 0;
    for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
      if (token.isStructStart()) {
        depth++;
      } else if (token.isStructEnd()) {
        depth--;
      } else if (token != JsonToken.FIELD_NAME && token != JsonToken.VALUE_NULL) {
        add(uses, parser.getText());
      }
      if (depth == 0) {
        return;
      }
    }
  }

  private static String place(JsonLocation at) {
    return "line " + at.getLineNr() + ", column " + at.getColumnNr();
  }

  /** Jackson's message, without its advice to programmers. */
  private static String explain(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (message.startsWith("Invalid UTF-8")) {
      return "the text is not valid in its encoding. Save it as UTF-8, or pass --encoding.";
    }
    String cause =
        message.replaceAll(
            "(?s)( \\((start marker|for \\w+ starting|not recognized)|: enable|, from `).*", "");
    boolean open = cause.contains("maximum allowed (");
    return Words.printable(cause) + (open ? ")" : "") + ". Correct the file.";
  }

  @Override
  long position() throws IOException {
    return in.rawPosition();
  }

  @Override
  public void close() throws IOException {
    try (in) {
      parser.close();
    }
  }

  /** Ends a stream after so many bytes. */
  private static final class Limited extends FilterInputStream {
    private long left;

    Limited(InputStream in, long length) {
      super(in);
      left = length;
    }

    @Override
    public int read() throws IOException {
      return left-- > 0 ? in.read() : -1;
    }

    @Override
    public int read(byte[] bytes, int start, int length) throws IOException {
      int count = left > 0 ? in.read(bytes, start, (int) Math.min(length, left)) : -1;
      left -= Math.max(0, count);
      return count;
    }
  }
}
