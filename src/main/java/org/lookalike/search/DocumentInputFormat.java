package org.lookalike.search;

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
final class DocumentInputFormat extends SliceInputFormat<DocumentBatch> {
  private static final int BATCH_CHARACTERS = 128 << 10;

  @Override
  protected SliceReader<DocumentBatch> open(FileSlice piece, TaskAttemptContext context)
      throws IOException {
    return new Batches(context, piece);
  }

  private static final class Batches implements SliceReader<DocumentBatch> {
    private final TaskAttemptContext context;
    private final Schema schema;
    private final CatalogFile form;
    private final FileSlice piece;
    private final DocumentReader reader;
    private boolean ended;

    Batches(TaskAttemptContext context, FileSlice planned) throws IOException {
      Configuration conf = context.getConfiguration();
      this.context = context;
      schema = Schema.read(Tasks.sidePacket(context));
      form = CatalogFile.unpack(planned.descriptor());
      piece = form.align(conf, planned);
      reader = form.open(conf, piece, schema);
      ended = piece.length() == 0;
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
        if (piece.length() == form.length()) {
          throw e;
        }
        // In a table the cut is the likelier fault, and the second run finds any other.
        if (form.kind() != CatalogFile.Kind.TABLE) {
          readFromTop();
        }
        ended = true;
        return new DocumentBatch(form.number(), piece.start(), List.of(), true);
      }
      return documents.isEmpty()
          ? null
          : new DocumentBatch(form.number(), piece.start(), documents, false);
    }

    /** Throws the file's own fault, with its true line. If it returns, the cut was at fault. */
    private void readFromTop() throws IOException {
      FileSlice whole = new FileSlice(piece.file(), 0, form.length(), false, piece.descriptor());
      try (DocumentReader all = form.open(context.getConfiguration(), whole, schema)) {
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
