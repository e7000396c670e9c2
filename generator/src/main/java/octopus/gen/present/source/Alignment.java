package octopus.gen.present.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines up two lists of pieces by their longest common subsequence, as {@code diff} does lines. */
final class Alignment {
  /** The table of lengths is quadratic, so a longer stretch of edits counts as one rewrite. */
  private static final int LARGEST_TABLE = 1_000_000;

  /** A piece and what stands in its place on the other side. At least one is there. */
  record Pair(@Nullable Piece left, @Nullable Piece right) {
    boolean isEdit() {
      return left == null || right == null || !left.isLike(right);
    }
  }

  private Alignment() {}

  static List<Pair> of(List<Piece> left, List<Piece> right) {
    int shortest = Math.min(left.size(), right.size());
    int head = 0;
    while (head < shortest && left.get(head).isLike(right.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shortest
        && left.get(left.size() - 1 - tail).isLike(right.get(right.size() - 1 - tail))) {
      tail++;
    }
    List<Pair> pairs = new ArrayList<>();
    replace(left.subList(0, head), right.subList(0, head), pairs);
    middle(left.subList(head, left.size() - tail), right.subList(head, right.size() - tail), pairs);
    replace(
        left.subList(left.size() - tail, left.size()),
        right.subList(right.size() - tail, right.size()),
        pairs);
    return pairs;
  }

  private static void middle(List<Piece> left, List<Piece> right, List<Pair> pairs) {
    int leftFrom = 0;
    int rightFrom = 0;
    if ((long) left.size() * right.size() <= LARGEST_TABLE) {
      int[][] common = new int[left.size() + 1][right.size() + 1];
      for (int i = left.size() - 1; i >= 0; i--) {
        for (int j = right.size() - 1; j >= 0; j--) {
          common[i][j] =
              left.get(i).isLike(right.get(j))
                  ? common[i + 1][j + 1] + 1
                  : Math.max(common[i + 1][j], common[i][j + 1]);
        }
      }
      for (int i = 0, j = 0; i < left.size() && j < right.size(); ) {
        if (left.get(i).isLike(right.get(j))) {
          replace(left.subList(leftFrom, i), right.subList(rightFrom, j), pairs);
          pairs.add(new Pair(left.get(i), right.get(j)));
          leftFrom = ++i;
          rightFrom = ++j;
        } else if (common[i + 1][j] >= common[i][j + 1]) {
          i++;
        } else {
          j++;
        }
      }
    }
    replace(left.subList(leftFrom, left.size()), right.subList(rightFrom, right.size()), pairs);
  }

  /** Pairs pieces of one kind in turn, but lets none pass one that has its own name. */
  private static void replace(List<Piece> left, List<Piece> right, List<Pair> pairs) {
    for (int i = 0, j = 0; i < left.size() || j < right.size(); ) {
      Piece l = i < left.size() ? left.get(i) : null;
      Piece r = j < right.size() ? right.get(j) : null;
      if (l != null && r != null && (l.kind != r.kind || !l.name.equals(r.name))) {
        if (has(right.subList(j, right.size()), l)) {
          l = null;
        } else if (l.kind != r.kind || has(left.subList(i, left.size()), r)) {
          r = null;
        }
      }
      pairs.add(new Pair(l, r));
      i += l == null ? 0 : 1;
      j += r == null ? 0 : 1;
    }
  }

  private static boolean has(List<Piece> pieces, Piece wanted) {
    return pieces.stream().anyMatch(it -> it.kind == wanted.kind && it.name.equals(wanted.name));
  }
}
