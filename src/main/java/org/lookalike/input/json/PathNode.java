package org.lookalike.input.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** A place in an object that is a wanted column, or lies on the way to one. */
final class PathNode {
  /** Any other place. */
  static final PathNode NOWHERE = new PathNode();

  int column = -1;
  private final Map<String, PathNode> children = new HashMap<>();

  /** A key may itself hold dots, so "a.b" leads where "a" and then "b" do. */
  static PathNode root(List<String> columns, IntPredicate wanted) {
    PathNode root = new PathNode();
    for (int column = 0; column < columns.size(); column++) {
      if (wanted.test(column)) {
        List<String> keys = List.of(columns.get(column).split("\\.", -1));
        List<PathNode> way = new ArrayList<>(List.of(root));
        for (int end = 1; end <= keys.size(); end++) {
          PathNode node =
              way.get(end - 1).children.computeIfAbsent(keys.get(end - 1), key -> new PathNode());
          for (int start = 0; start < end - 1; start++) {
            way.get(start).children.put(String.join(".", keys.subList(start, end)), node);
          }
          way.add(node);
        }
        way.get(keys.size()).column = column;
      }
    }
    return root;
  }

  PathNode child(String key) {
    return children.getOrDefault(key, NOWHERE);
  }
}
