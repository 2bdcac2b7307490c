package org.lookalike.model.forecast;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.Membership;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.Stripes;

/** Members vote for their sites. The more sites a member has, the less each vote counts. */
final class NearMapper extends Mapper<NullWritable, RatingBlock, Bucket, Stripes> {
  private Views views;
  private Ballots ballots;
  private Census census;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      views = new Views(sideData);
    }
    ballots = new Ballots(context, views);
    census = new Census(views.targets());
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    views.showNow(block);
    poll(block, Census.NOW, views.now.members(), 0);
    views.showThen(block);
    poll(block, Census.THEN, views.then.members(), views.subjects);
    census.countMembers(views, block);
  }

  private void poll(RatingBlock block, int view, Membership.ByUser members, int firstColumn)
      throws IOException, InterruptedException {
    census.count(view, block);
    ballots.open(block, view);
    for (int user : members.users()) {
      double vote = 1 / Math.sqrt(Math.max(1, block.firstPair(user + 1) - block.firstPair(user)));
      for (int at = members.first(user); at < members.first(user + 1); at++) {
        ballots.vote(firstColumn + members.subject(at), vote);
      }
      ballots.cast(user);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    ballots.stripes().finish(views.now.counts().pack());
    Stripes out = new Stripes();
    census.write(out);
    context.write(new Bucket(PollReducer.CENSUS_KEY), out);
  }
}
