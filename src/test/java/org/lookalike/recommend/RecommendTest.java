package org.lookalike.recommend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lookalike.Formulas.assertRanking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.Formulas;
import org.lookalike.Run;
import org.lookalike.SampleLog;

class RecommendTest {
  private static final SampleLog LOG = SampleLog.of(5, 3000);
  private static final Formulas FORMULAS = new Formulas(LOG.visits()).normalised();
  private static final List<String> USERS = List.of("u30", "u2", "u101");
  private static final List<String> ALL =
      List.of(
          "--count=all",
          "--format=tsv",
          "-Dmapreduce.job.reduces=2",
          "-Dlookalike.table.bytes=32k");

  @TempDir Path dir;
  private List<Object> recommend;
  private Path users;

  @BeforeEach
  void writeInput() throws IOException {
    recommend = List.of("recommend", "--input", LOG.writeTo(dir.resolve("log.tsv")));
    users = Files.write(dir.resolve("users.txt"), USERS);
  }

  @Test
  void neighboursFollowsTheFormula() {
    Run run = Run.ok(recommend, "--users-file", users, "--threshold=2.5", "--explain", ALL);

    USERS.forEach(user -> assertRanking(run, user, FORMULAS.neighbours(user, 2.5)));
  }

  @Test
  void itemCosineFollowsTheFormula() {
    Run run =
        Run.ok(recommend, "--users-file", users, "--method=item-cosine", "--min-raters=4", ALL);

    USERS.forEach(user -> assertRanking(run, user, FORMULAS.itemCosine(user, 4)));
    assertThat(run.rows()).allMatch(row -> Integer.parseInt(row.get(3)) >= 4);
  }

  @Test
  void aProfileOfExplicitRatingsIsAUserOutsideTheLog() throws IOException {
    Map<String, Map<String, Double>> stars = LOG.visits();
    stars.values().forEach(own -> own.replaceAll((site, visits) -> visits % 5 - 1.5));
    List<String> lines = new ArrayList<>(List.of("userId,movieId,rating"));
    // Two rows for each rating, whose mean it is.
    stars.forEach(
        (user, own) ->
            own.forEach(
                (site, value) ->
                    lines.addAll(
                        List.of(
                            user + "," + site + "," + (value - 1),
                            user + "," + site + "," + (value + 1)))));
    stars.put("profile", Map.of("s1", 3.0, "s2", -1.0, "s11", 0.5, "s30", 2.0, "unheard-of", 1.0));
    Path profile =
        Files.writeString(dir.resolve("me.csv"), "s1,3\ns2,-1\ns11,0.5\ns30,2\nunheard-of,1\n");

    Run run =
        Run.ok(
            "recommend",
            "--input",
            Files.write(dir.resolve("stars.csv"), lines),
            "--rating-column=rating",
            "--profile",
            profile,
            "--method=item-cosine",
            ALL);

    assertRanking(run, "profile", new Formulas(stars).itemCosine("profile", 1));
    assertThat(run.err()).contains("1 site that nobody in the log visited: 'unheard-of'");
  }

  @Test
  void theTextShowsSupportNamesAndReasons() throws IOException {
    Path log =
        Files.writeString(
            dir.resolve("few.csv"), "user,site\nme,a\nme,b\nx,a\nx,b\nx,c\ny,a\ny,c\n");
    Path catalog = Files.writeString(dir.resolve("names.csv"), "a,Ay\nc,\"Sea, the\"\n");
    List<Object> few = List.of("recommend", "--input", log, "--user=me", "--catalog", catalog);

    assertThat(Run.ok(few, "--threshold=0", "--explain").out())
        .isEqualTo("c : 2.0  (2 neighbours)  Sea, the\n    +2.0  a (Ay)\n    +1.0  b\n");
    assertThat(Run.ok(few, "--threshold=2").err())
        .contains("for 'me': they have no neighbours", "--threshold 1 would find some");
    assertThat(Run.ok(few, "--threshold=1", "--format=csv").out())
        .isEqualTo("subject,id,score,support,name\nme,c,1.000000000,1,\"Sea, the\"\n");
    assertThat(Run.ok(few, "--method=item-cosine").err())
        .contains("nothing to recommend for 'me'", "--flat-similarity 1");
    assertThat(Run.ok(few, "--method=item-cosine", "--flat-similarity=1").out())
        .startsWith("c : 1.0  (2 raters)");
  }

  @Test
  void nobodyDropsOutSilently() throws IOException {
    assertThat(Run.fails(1, recommend, "--user=u2", "--user=ghost", "--user=U2"))
        .contains("unknown users 'ghost', 'U2'");
    assertThat(Run.ok(recommend, "--user=u2", "--user=ghost", "--skip-unknown").err())
        .contains("skipping unknown user 'ghost'");
    assertThat(
            Run.fails(
                1, recommend, "--profile", Files.writeString(dir.resolve("me"), "Toy Story\n")))
        .contains("none of the profile's sites is in the log");
  }
}
