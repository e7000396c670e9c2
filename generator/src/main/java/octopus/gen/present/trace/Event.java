package octopus.gen.present.trace;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Something that a run did, in terms that do not depend on how its parser is cut into states. */
public sealed interface Event {
  /** Its place among the events of its run. */
  int index();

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
      int index,
      int hop,
      Position position,
      int cursor,
      int length,
      String name,
      Legend.@Nullable Header header,
      boolean consumes,
      boolean complete)
      implements Event {
    public int end() {
      return cursor + length;
    }

    public boolean isLike(Read other) {
      return name.equals(other.name) && cursor == other.cursor && length == other.length;
    }
  }

  /**
   * A branch that was chosen among others, or that left a P4 state.
   *
   * @param guards those of all the branches, in order
   * @param atoms comparisons whose results are enough to make it go this way
   * @param condition over the packet's bytes and the initial values: what makes a run go this way
   * @param subject those of the symbols that any branch of the state looks at
   * @param writes what the variables of the guards held
   */
  record Decision(
      int index,
      int hop,
      Position position,
      int cursor,
      Run.Firing firing,
      List<Guard> guards,
      List<Atom> atoms,
      Term condition,
      Set<Variable> subject,
      Map<Variable, Write> writes,
      List<Fact> facts)
      implements Event {
    /** Whether the state had another way to go. */
    public boolean isChoice() {
      return guards.size() != 1 || !guards.get(0).written().isTrue();
    }

    public boolean overlaps(Decision other) {
      return !Collections.disjoint(subject, other.subject);
    }

    /** The guard that held, unless it is one that always does. */
    public @Nullable Guard match() {
      Guard taken = firing.branch() < 0 ? null : guards.get(firing.branch());
      return taken == null || taken.written().isTrue() ? null : taken;
    }
  }

  /**
   * The guard of a branch.
   *
   * @param written over the store, with each conditional brought down to the arm that counted
   * @param symbolic over the packet's bytes and the initial values
   */
  record Guard(Term written, Term symbolic, Position position) {}

  /**
   * A part of a guard that is neither a negation nor a conjunction.
   *
   * @param bits those of the packet that it depends on
   */
  record Atom(Guard part, boolean held, BitSet bits) {}
}
