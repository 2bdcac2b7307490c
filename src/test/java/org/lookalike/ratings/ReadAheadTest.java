package org.lookalike.ratings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.base.LookalikeException;
import org.lookalike.input.VisitBatch;
import org.lookalike.mapreduce.SliceInputFormat.SliceReader;

class ReadAheadTest {
  /** Gives numbered batches in one reused object, and then any failure. */
  private static final class Numbers implements SliceReader<VisitBatch> {
    private final VisitBatch batch = new VisitBatch();
    private final int count;
    private final Exception failure;
    private int given;
    private int closed;

    Numbers(int count, Exception failure) {
      this.count = count;
      this.failure = failure;
    }

    @Override
    public VisitBatch next() throws IOException {
      assertThat(closed).isZero();
      if (given < count) {
        batch.clear();
        batch.visits().putNumber(given);
        batch.reports().putNumber(given++);
        return batch;
      } else if (failure instanceof IOException checked) {
        throw checked;
      } else if (failure != null) {
        throw (RuntimeException) failure;
      }
      return null;
    }

    @Override
    public long position() {
      return given;
    }

    @Override
    public void close() {
      closed++;
    }
  }

  private static List<Integer> readAll(Numbers numbers) throws IOException {
    List<Integer> found = new ArrayList<>();
    try (ReadAhead reader = new ReadAhead(numbers)) {
      for (VisitBatch batch = reader.next(); batch != null; batch = reader.next()) {
        assertThat(batch.reports()).isEqualTo(batch.visits());
        while (batch.visits().hasMore()) {
          found.add(batch.visits().getInt());
        }
      }
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 9, 16, 5000})
  void everyBatchComesOnceAndInOrder(int count) throws IOException {
    Numbers numbers = new Numbers(count, null);
    assertThat(readAll(numbers)).isEqualTo(IntStream.range(0, count).boxed().toList());
    assertThat(numbers.closed).isOne();
  }

  @Test
  void aFailureReachesTheTaskAsItWasThrown() {
    for (Exception failure : List.of(new IOException("disk"), new LookalikeException("input"))) {
      Numbers numbers = new Numbers(20, failure);
      assertThatThrownBy(() -> readAll(numbers)).isSameAs(failure);
      assertThat(numbers.closed).isOne();
    }
  }

  @Test
  void closingEarlyWaitsForTheReadUnderWay() throws IOException {
    Numbers numbers = new Numbers(5000, null);
    ReadAhead reader = new ReadAhead(numbers);
    reader.close();
    reader.close();
    assertThat(numbers.closed).isOne();
    assertThat(numbers.given).isEqualTo(8);
  }
}
