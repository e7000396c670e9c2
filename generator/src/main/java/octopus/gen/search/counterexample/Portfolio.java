package octopus.gen.search.counterexample;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Function;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Exploration;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a witness on the side, while a proof is slow to come. It takes turns between a {@link
 * ForwardSearch}, which finds a shallow difference, and the trails of the coarsest exploration,
 * where a deep one is often a long but easy backtrace.
 */
final class Portfolio {
  /** The search for a proof gets this many times the effort. */
  private static final int SHARE = 2;

  /** How many goals a trail follows in its turn. */
  private static final int STRIDE = 100;

  private final ForwardSearch probe;
  private final Solver solver;
  private final Function<Alarm, AlarmAnalysis> trails;
  private final Queue<AlarmAnalysis> open = new ArrayDeque<>();
  private final long began;
  private @Nullable Exploration coarse;
  private long spentProbing;
  private long spentTracing;
  private int suspectsTaken;

  Portfolio(ForwardSearch probe, Solver solver, Function<Alarm, AlarmAnalysis> trails) {
    this.probe = probe;
    this.solver = solver;
    this.trails = trails;
    this.began = solver.effort();
  }

  /** Takes over an exploration that has been given up, unless it has one already. */
  void adopt(Exploration exploration) {
    coarse = coarse == null ? exploration : coarse;
  }

  /** Works until it has had its share, and gives a witness if it finds one. */
  @Nullable Witness catchUp() {
    Witness found = null;
    while (found == null && (SHARE + 1) * (spentProbing + spentTracing) < solver.effort() - began) {
      long before = solver.effort();
      if (coarse != null && (spentTracing < spentProbing || probe.isExhausted())) {
        found = trace(coarse);
        spentTracing += 1 + solver.effort() - before;
      } else if (probe.isExhausted()) {
        break;
      } else {
        found = probe.advance(Integer.MAX_VALUE);
        spentProbing += 1 + solver.effort() - before;
      }
    }
    return found;
  }

  private @Nullable Witness trace(Exploration exploration) {
    // A backtrace sees only the edges that are there, so the exploration is finished first.
    if (exploration.advance(Integer.MAX_VALUE)) {
      return null;
    }
    AlarmAnalysis trail =
        suspectsTaken < exploration.alarms().size()
            ? trails.apply(exploration.alarms().get(suspectsTaken++))
            : open.poll();
    if (trail == null) {
      return null;
    }
    if (trail.follow(STRIDE) != null) {
      // As much again, in case that witness has flaws.
      return trail.follow(trail.backtrace.followed());
    }
    if (!trail.backtrace.isExhausted()) {
      open.add(trail);
    }
    return null;
  }
}
