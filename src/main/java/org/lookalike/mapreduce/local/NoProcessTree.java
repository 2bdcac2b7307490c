package org.lookalike.mapreduce.local;

import org.apache.hadoop.yarn.util.ResourceCalculatorProcessTree;

/** A local task has no process to measure, and Hadoop's gauge would fork twice to find that out. */
public final class NoProcessTree extends ResourceCalculatorProcessTree {
  public NoProcessTree(String root) {
    super(root);
  }

  @Override
  public void updateProcessTree() {}

  @Override
  public String getProcessTreeDump() {
    return "";
  }

  @Override
  public boolean checkPidPgrpidForMatch() {
    return false;
  }
}
