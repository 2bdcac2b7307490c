package org.lookalike.ratings;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.lookalike.input.Role;
import org.lookalike.input.Visit;
import org.lookalike.input.lists.SideFiles;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;

/**
 * Lists of users of any size, as input for job 1: each user as a visit to a site that marks their
 * list. The shuffle then brings a listed user together with their ratings.
 */
public final class UserLists {
  /** The mark of users to forget. No site has it as its id. */
  static final String FORGET = "";

  private static final String DESCRIPTOR = "packed visits";
  private static final int PACKET_BYTES = 64 << 10;

  private final FileStatus file;
  private final String digest;

  /** Each list is marked by the site that {@code marks} gives for its index. */
  UserLists(Chain chain, SideFiles reader, List<Path> lists, IntFunction<String> marks)
      throws IOException, InterruptedException {
    Path path = chain.temporaryFile();
    Fingerprint content = new Fingerprint();
    try (PacketWriter writer = new PacketWriter(chain.conf(), path)) {
      PacketReader.Consumer out =
          visits -> {
            content.add(visits);
            writer.write(visits);
          };
      for (int list = 0; list < lists.size(); list++) {
        copy(reader, lists.get(list), marks.apply(list), out);
      }
    }
    file = path.getFileSystem(chain.conf()).getFileStatus(path);
    digest = content.finish();
  }

  /** The lists as ratings, in which each list's site is its index as text. */
  public static Ratings asRatings(Chain chain, SideFiles reader, List<Path> lists)
      throws IOException, InterruptedException {
    UserLists packed = new UserLists(chain, reader, lists, Integer::toString);
    RatingsJob job = new RatingsJob(null, null, packed, false);
    return new Ratings(
        chain.stage(
            "user-lists", Ratings.FORMAT, packed.addTo(new Fingerprint()), null, job::write));
  }

  private static void copy(SideFiles reader, Path list, String mark, PacketReader.Consumer out)
      throws IOException {
    Packet visits = new Packet();
    IdList ids = new IdList();
    Visit visit = new Visit().amount(1, 0, 1);
    reader.forEachId(
        list,
        Role.USER,
        id -> {
          ids.clear();
          visit.write(visits, ids, ids.add(id), ids, ids.add(mark));
          if (visits.size() >= PACKET_BYTES) {
            out.accept(visits);
            visits.clear();
          }
        });
    out.accept(visits);
  }

  Fingerprint addTo(Fingerprint fingerprint) {
    return fingerprint.add(digest);
  }

  FileSlice slice() {
    return FileSlice.of(file, true, new Packet().putText(DESCRIPTOR));
  }

  static boolean isOurs(FileSlice slice) {
    return slice.descriptor().equals(new Packet().putText(DESCRIPTOR));
  }
}
