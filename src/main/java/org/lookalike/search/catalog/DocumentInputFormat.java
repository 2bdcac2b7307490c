package org.lookalike.search.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.SliceInputFormat;
import org.lookalike.mapreduce.Tasks;

/** Hands a mapper the documents of a catalogue, in batches. */
public final class DocumentInputFormat extends SliceInputFormat<DocumentBatch> {
  private static final int BATCH_CHARACTERS = 128 << 10;

  @Override
  protected SliceReader<DocumentBatch> open(FileSlice slice, TaskAttemptContext context)
      throws IOException {
    return new Batches(context, slice);
  }

  private static final class Batches implements SliceReader<DocumentBatch> {
    private final TaskAttemptContext context;
    private final Schema schema;
    private final CatalogFile form;
    private final FileSlice slice;
    private final DocumentReader reader;
    private boolean ended;

    Batches(TaskAttemptContext context, FileSlice planned) throws IOException {
      Configuration conf = context.getConfiguration();
      this.context = context;
      schema = Schema.read(Tasks.sidePacket(context));
      form = CatalogFile.unpack(planned.descriptor());
      slice = form.align(conf, planned);
      reader = form.open(conf, slice, schema);
      ended = slice.length() == 0;
    }

    @Override
    public @Nullable DocumentBatch next() throws IOException {
      List<Document> documents = new ArrayList<>();
      try {
        for (int size = 0; size < BATCH_CHARACTERS && !ended; ) {
          Document document = reader.next();
          if (document == null) {
            ended = true;
          } else {
            documents.add(document);
            size += document.size();
          }
        }
      } catch (LookalikeException e) {
        if (slice.length() == form.length()) {
          throw e;
        }
        // In a table the cut is the likelier fault, and the second run finds any other.
        if (!form.kind().isTable()) {
          readFromTop();
        }
        ended = true;
        return new DocumentBatch(form.number(), slice.start(), List.of(), true);
      }
      return documents.isEmpty()
          ? null
          : new DocumentBatch(form.number(), slice.start(), documents, false);
    }

    /** Throws the file's own fault, with its true line. If it returns, the cut was at fault. */
    private void readFromTop() throws IOException {
      FileSlice entire = new FileSlice(slice.file(), 0, form.length(), false, slice.descriptor());
      try (DocumentReader all = form.open(context.getConfiguration(), entire, schema)) {
        while (all.next() != null) {
          context.progress();
        }
      }
    }

    @Override
    public long position() throws IOException {
      return reader.position();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
