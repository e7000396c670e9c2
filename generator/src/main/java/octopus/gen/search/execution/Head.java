package octopus.gen.search.execution;

import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;

/**
 * Where one side stands on a path.
 *
 * @param needed how long the packet must be for it to get there
 * @param fired how many states it has fired
 */
record Head(int state, Offset cursor, Offset needed, Offset fired, Status status) {
  enum Status {
    RUNNING,
    /** It has taken all the whole rounds of the loop that it stands at. */
    ACCELERATED,
    /** It skips more bits than a packet has. */
    STARVED
  }

  boolean hasEnded() {
    return Automaton.isFinal(state) || status == Status.STARVED;
  }

  /** The same, with its cursor written in another way. */
  Head at(Offset same) {
    Offset seen = needed.isComparable(cursor) ? same.plus(needed.fixed() - cursor.fixed()) : needed;
    return new Head(state, same, seen, fired, status);
  }

  Head with(Status other) {
    return new Head(state, cursor, needed, fired, other);
  }

  /** After a firing that leads to {@code target}. */
  Head after(State firing, int target) {
    return new Head(
        target,
        cursor.plus(firing.consumes()),
        needing(cursor.plus(firing.needs())),
        fired.plus(1),
        Status.RUNNING);
  }

  /**
   * What is needed once these bits have been waited for too. A skip of any length is taken to pass
   * what was looked at before it.
   */
  Offset needing(Offset end) {
    return needed.isComparable(end) && needed.fixed() > end.fixed() ? needed : end;
  }
}
