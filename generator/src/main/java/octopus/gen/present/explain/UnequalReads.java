package octopus.gen.present.explain;

import java.util.List;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Finds the reads by which one side got ahead of the other: those between the last header that both
 * read from the same bits, and the first that they read from different ones.
 */
final class UnequalReads {
  /** If a side takes more reads than this to get there, none of them stands out. */
  private static final int NAMED = 3;

  private UnequalReads() {}

  static @Nullable Cause cause(ComparedRuns runs) {
    List<Read> left = runs.left().reads();
    List<Read> right = runs.right().reads();
    int leftFrom = 0;
    int rightFrom = 0;
    for (int i = 0; i < left.size(); i++) {
      int j = counterpart(left.get(i), right, rightFrom);
      if (j >= 0 && left.get(i).cursor() != right.get(j).cursor()) {
        return between(runs, left.subList(leftFrom, i), right.subList(rightFrom, j));
      } else if (j >= 0 && left.get(i).length() != right.get(j).length()) {
        return between(runs, left.subList(i, i + 1), right.subList(j, j + 1));
      } else if (j >= 0) {
        leftFrom = i + 1;
        rightFrom = j + 1;
      }
    }
    return runs.mismatches().ofCursors()
        ? between(runs, left.subList(leftFrom, left.size()), right.subList(rightFrom, right.size()))
        : null;
  }

  /** The index of the next read into a header of the same name, or -1. */
  private static int counterpart(Read read, List<Read> theirs, int from) {
    for (int j = from; read.header() != null && j < theirs.size(); j++) {
      if (theirs.get(j).name().equals(read.name())) {
        return j;
      }
    }
    return -1;
  }

  private static @Nullable Cause between(ComparedRuns runs, List<Read> left, List<Read> right) {
    // Up to a cursor at which both end a read, they only cut the same bits otherwise.
    int inStep = 0;
    for (Read read : left) {
      inStep = right.stream().anyMatch(it -> it.end() == read.end()) ? read.end() : inStep;
    }
    List<Turn> l = turns(runs.left(), left, inStep);
    List<Turn> r = turns(runs.right(), right, inStep);
    Cause cause = new Cause(Cause.Kind.READ, List.of(), l, r);
    return Math.max(l.size(), r.size()) > NAMED || cause.saysTheSame() ? null : cause;
  }

  private static List<Turn> turns(Trace trace, List<Read> reads, int from) {
    return reads.stream()
        .filter(read -> read.cursor() >= from)
        .map(read -> Routes.turn(trace, read))
        .toList();
  }
}
