package octopus.gen.search.counterexample;

import java.util.Comparator;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.State;
import org.jspecify.annotations.Nullable;

/**
 * A counterexample, made by executing one path exactly and confirmed by replay.
 *
 * @param extern a call of an extern with no model on which it depends, if there is one
 * @param arbitrary whether it depends on an uninitialised value
 */
record Witness(
    Evidence.Counterexample counterexample, State.@Nullable Choice extern, boolean arbitrary) {
  /** Sorts the better first. */
  static final Comparator<Witness> BY_QUALITY =
      Comparator.comparingInt(Witness::flaws).thenComparingInt(Witness::length);

  /** The better of two, and the earlier if neither is. */
  static Witness better(@Nullable Witness earlier, Witness later) {
    return earlier == null || BY_QUALITY.compare(later, earlier) < 0 ? later : earlier;
  }

  /** The length of the packet in bits. */
  int length() {
    return counterexample.packet().length();
  }

  /** 0 for a packet of whole bytes that shows the difference on every run; larger is worse. */
  int flaws() {
    return (extern != null ? 4 : 0) + (length() % 8 != 0 ? 2 : 0) + (arbitrary ? 1 : 0);
  }
}
