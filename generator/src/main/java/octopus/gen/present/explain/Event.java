package octopus.gen.present.explain;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Fact;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Something that a run did, in terms that do not depend on how its parser is cut into states. */
sealed interface Event {
  /** The number of the visit to a P4 state during which it happened. */
  int hop();

  Position position();

  /** How many bits were consumed before it. */
  int cursor();

  /**
   * One statement's read of the packet.
   *
   * @param header the header that the bits went into, if they went into one
   * @param complete false if the packet ended first; {@code length} is then a lower bound
   */
  record Read(
      int hop,
      Position position,
      int cursor,
      int length,
      String name,
      Legend.@Nullable Header header,
      boolean consumes,
      boolean complete)
      implements Event {
    int end() {
      return cursor + length;
    }

    boolean isLike(Read other) {
      return name.equals(other.name) && cursor == other.cursor && length == other.length;
    }
  }

  /**
   * A branch that was chosen among others, or that left a P4 state.
   *
   * @param guards those that were tried, in order
   * @param condition over the packet's bytes and the initial values: what makes a run go this way
   * @param subject those of the symbols that any branch of the state looks at
   */
  record Decision(
      int hop,
      Position position,
      int cursor,
      List<Guard> guards,
      Term condition,
      Set<Variable> subject,
      List<Fact> facts)
      implements Event {
    /** Whether the state had another way to go. */
    boolean isChoice() {
      return guards.size() != 1 || !guards.get(0).written().isTrue();
    }

    boolean overlaps(Decision other) {
      return !Collections.disjoint(subject, other.subject);
    }
  }

  /**
   * A guard that was tried.
   *
   * @param written over the store
   * @param symbolic over the packet's bytes and the initial values
   */
  record Guard(Term written, Term symbolic, boolean held) {}
}
