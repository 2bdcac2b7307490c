package org.lookalike.ratings;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.VisitBatch;
import org.lookalike.mapreduce.SliceInputFormat.SliceReader;

/** Reads the next visits on a thread of its own, while the mapper deals out the last ones. */
final class ReadAhead implements SliceReader<VisitBatch> {
  /** Waking a thread costs about as much as reading one batch. */
  private static final int BATCHES_AT_ONCE = 8;

  private final SliceReader<VisitBatch> reader;
  private final UserGroupInformation user = UserGroupInformation.getCurrentUser();
  private final ExecutorService thread = Executors.newSingleThreadExecutor(ReadAhead::daemon);
  private VisitBatch spare = new VisitBatch();
  private Future<@Nullable VisitBatch> next;
  private volatile long position;
  private boolean ended;

  ReadAhead(SliceReader<VisitBatch> reader) throws IOException {
    this.reader = reader;
    next = fillLater(new VisitBatch());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "lookalike-read-ahead");
    thread.setDaemon(true);
    return thread;
  }

  private Future<@Nullable VisitBatch> fillLater(VisitBatch batch) {
    return later(() -> fill(batch));
  }

  /** From Java 23 on, a thread does not inherit who the task runs as. */
  private Future<@Nullable VisitBatch> later(PrivilegedExceptionAction<@Nullable VisitBatch> work) {
    return thread.submit(() -> user.doAs(work));
  }

  private @Nullable VisitBatch fill(VisitBatch all) throws IOException {
    all.clear();
    int batches = 0;
    while (batches < BATCHES_AT_ONCE && !ended) {
      VisitBatch batch = reader.next();
      ended = batch == null;
      if (batch != null) {
        all.add(batch);
        batches++;
      }
    }
    position = reader.position();
    return batches == 0 ? null : all;
  }

  @Override
  public @Nullable VisitBatch next() throws IOException {
    VisitBatch filled = await();
    if (filled != null) {
      next = fillLater(spare);
      spare = filled;
    }
    return filled;
  }

  private @Nullable VisitBatch await() throws IOException {
    try {
      return next.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the job was killed");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
    }
  }

  @Override
  public long position() {
    return position;
  }

  /** The thread closes the reader, after any read that it has begun. */
  @Override
  public void close() throws IOException {
    if (!thread.isShutdown()) {
      next =
          later(
              () -> {
                reader.close();
                return null;
              });
      thread.shutdown();
      await();
    }
  }
}
