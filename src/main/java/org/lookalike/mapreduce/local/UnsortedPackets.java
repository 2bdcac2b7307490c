package org.lookalike.mapreduce.local;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.util.Progress;
import org.lookalike.base.LookalikeException;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;

/** A reducer's packets from what {@link UnsortedCollector} wrote, in the order of their keys. */
final class UnsortedPackets implements RawKeyValueIterator {
  private final ShuffleConsumerPlugin.Context<?, ?> task;
  private final List<LinkReader> maps = new ArrayList<>();
  private final Packet room = new Packet();
  private final ByteBuffer keyBytes = ByteBuffer.allocate(Integer.BYTES);
  private final DataInputBuffer key = new DataInputBuffer();
  private final DataInputBuffer value = new DataInputBuffer();
  private final Progress progress = new Progress();
  private int current = LinkReader.END;
  private int map;

  /** About how many bytes this reducer has to read. */
  private long share;

  private long read;

  UnsortedPackets(ShuffleConsumerPlugin.Context<?, ?> task) throws IOException {
    this.task = task;
    LocalFileSystem local = FileSystem.getLocal(task.getJobConf());
    FileSystem disk = local.getRaw();
    int reducer = task.getReduceId().getTaskID().getId();
    try {
      for (MapOutputFile output : task.getLocalMapFiles().values()) {
        Path file = output.getOutputFile();
        Path index = file.suffix(".index");
        try (PacketReader ends =
            new PacketReader(index, disk.open(index), disk.getFileStatus(index).getLen())) {
          maps.add(new LinkReader(local.pathToFile(file).toPath(), ends.require(), reducer));
        }
        share += disk.getFileStatus(file).getLen() / task.getJobConf().getNumReduceTasks();
        task.getShuffledMapsCounter().increment(1);
      }
    } catch (IOException | LookalikeException e) {
      close();
      // No fault of the input, so another attempt may succeed.
      throw new IOException("cannot read a map's output: " + e.getMessage());
    }
    map = maps.size();
  }

  @Override
  public boolean next() throws IOException {
    while (map == maps.size() || maps.get(map).key() != current) {
      if (map < maps.size()) {
        map++;
      } else if (!nextKey()) {
        return false;
      }
    }
    maps.get(map).read(room, value);
    read += room.size();
    task.getReduceShuffleBytes().increment(room.size());
    key.reset(keyBytes.array(), Integer.BYTES);
    return true;
  }

  private boolean nextKey() {
    current = LinkReader.END;
    for (LinkReader reader : maps) {
      current = Math.min(current, reader.key());
    }
    keyBytes.putInt(0, current);
    progress.set(current == LinkReader.END ? 1 : Math.min(1, read / (float) Math.max(1, share)));
    map = current == LinkReader.END ? maps.size() : 0;
    return current != LinkReader.END;
  }

  @Override
  public DataInputBuffer getKey() {
    return key;
  }

  @Override
  public DataInputBuffer getValue() {
    return value;
  }

  @Override
  public Progress getProgress() {
    return progress;
  }

  @Override
  public void close() {
    maps.forEach(IOUtils::closeStream);
  }
}
