package org.lookalike.ranking;

import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.io.IOException;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;

/**
 * Merges the mappers' runs into lines, up to each subject's limit. Packets arrive in the order of
 * their first rows, so whatever comes before the newest one's first row is final.
 */
final class TopNReducer extends Reducer<RankKey, Rows, Text, Packet> {
  private static final int TEXT_BYTES = 64 << 10;

  private final IdList names = new IdList();
  private final ObjectHeapPriorityQueue<RowCursor> open =
      new ObjectHeapPriorityQueue<>(RowCursor::compareTo);
  private Listing listing;
  private ListSizes sizes;
  private Lines lines;
  private long[] candidates;

  /** For each subject, the rows that went to earlier reducers. */
  private long[] before;

  private int subject = -1;
  private long rank;
  private long limit;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      sideData.require();
      names.read(sideData.require());
    }
    listing = Listing.of(context.getConfiguration());
    sizes = new ListSizes(listing.subjects());
    lines = new Lines(listing.explain());
    candidates = new long[listing.subjects()];
    before = new long[listing.subjects()];
  }

  @Override
  protected void reduce(RankKey key, Iterable<Rows> packets, Context context)
      throws IOException, InterruptedException {
    for (Rows rows : packets) {
      if (key.equals(TopN.COUNTS)) {
        addCounts(rows, context);
      } else {
        merge(key.subject(), rows, context);
      }
    }
  }

  private void addCounts(Packet counts, Context context) throws IOException, InterruptedException {
    for (int each = 0; each < candidates.length; each++) {
      candidates[each] += counts.getNumber();
      before[each] += counts.getNumber();
    }
    Packet findings = counts.getPacket();
    if (findings.hasMore()) {
      context.write(RankingJob.FINDINGS, findings);
    }
  }

  private void merge(int itsSubject, Rows rows, Context context)
      throws IOException, InterruptedException {
    if (itsSubject != subject) {
      writeBefore(null, context);
      open.clear();
      subject = itsSubject;
      rank = before[subject];
      limit = listing.rowsOf(candidates[subject]);
      lines.begin(names.text(subject));
    }
    if (rank < limit) {
      RowCursor first = new RowCursor(new Packet(rows.size()).putRaw(rows.bytes(), 0, rows.size()));
      first.next();
      writeBefore(first, context);
      open.enqueue(first);
    }
  }

  private void writeBefore(@Nullable RowCursor end, Context context)
      throws IOException, InterruptedException {
    while (rank < limit && !open.isEmpty() && (end == null || open.first().compareTo(end) < 0)) {
      writeFirst();
      if (lines.text().size() >= TEXT_BYTES) {
        context.write(PacketOutputFormat.PART, lines.text());
        lines.text().clear();
      }
    }
  }

  private void writeFirst() {
    RowCursor row = open.first();
    lines.add(row);
    sizes.count(subject, rank++, row.founded);
    if (row.next()) {
      open.changed();
    } else {
      open.dequeue();
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    writeBefore(null, context);
    context.write(PacketOutputFormat.PART, lines.text());
    context.write(PacketOutputFormat.TO_DRIVER, sizes.pack(candidates));
  }
}
