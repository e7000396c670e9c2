package octopus.gen.search.counterexample;

import java.util.Comparator;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A packet on which the claim fails, confirmed by replay.
 *
 * @param reliance null if the claim fails whatever the unknown functions are. If not, the runs are
 *     those under functions for which it does, and the witness may not be reported.
 */
record Witness(Evidence.Counterexample counterexample, @Nullable Reliance reliance) {
  /**
   * Sorts the better first. Of two that are as deep, the one found first mostly takes the earlier
   * case of a select, which is the commoner protocol.
   */
  static final Comparator<Witness> BY_QUALITY =
      Comparator.comparingInt(Witness::flaws).thenComparingInt(Witness::depth);

  // The flaws, each of which outweighs all those before it.
  private static final int ARBITRARY = 1;
  private static final int TRUNCATED = 2;
  private static final int NOT_BYTES = 4;
  private static final int DEPENDENT = 8;

  /** The better of two, and the earlier if neither is. */
  static Witness better(@Nullable Witness earlier, Witness later) {
    return earlier == null || BY_QUALITY.compare(later, earlier) < 0 ? later : earlier;
  }

  /** The length of the packet in bits. */
  int length() {
    return counterexample.packet().length();
  }

  /** The bits up to where the first side ends. The rest only lets the other side finish. */
  private int depth() {
    return Math.min(needed(counterexample.left()), needed(counterexample.right()));
  }

  private int needed(Run run) {
    return run.truncated() ? length() : run.consumed();
  }

  boolean isTruncated() {
    return counterexample.left().truncated() || counterexample.right().truncated();
  }

  /** Whether being truncated is its only flaw. */
  boolean isOnlyTruncated() {
    return flaws() == TRUNCATED;
  }

  /** 0 for a whole packet that shows the difference on every run; larger is worse. */
  int flaws() {
    boolean arbitrary = false;
    for (Variable variable : counterexample.dependsOn()) {
      arbitrary |= variable.role() != Role.INPUT && !State.Choice.isTrial(variable);
    }
    return (reliance != null ? DEPENDENT : 0)
        + (length() % 8 != 0 ? NOT_BYTES : 0)
        + (isTruncated() ? TRUNCATED : 0)
        + (arbitrary ? ARBITRARY : 0);
  }
}
