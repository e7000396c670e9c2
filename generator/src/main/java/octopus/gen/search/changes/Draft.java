package octopus.gen.search.changes;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import octopus.gen.trusted.translate.claim.RunEvent;

/** A rule in the making: a condition, and the things that have been found to differ under it. */
final class Draft {
  /** All of these happen; none for every packet. */
  final List<RunEvent> when;

  final BitSet things = new BitSet();

  /** Drafts that share one of these are parts of one change. */
  final Set<String> causes = new HashSet<>();

  /** For an event that is a write, the output. */
  private final int written;

  /** Whether the two sides read differently under the condition. */
  boolean structural;

  /** Whether they are then out of step for good. */
  boolean parted;

  Draft(List<RunEvent> when, int written) {
    this.when = when;
    this.written = written;
  }

  boolean holdsOf(Trial trial) {
    for (RunEvent event : when) {
      Trial.Write write =
          event.kind() == RunEvent.Kind.WROTE ? trial.lastWrite(written, event.side()) : null;
      if (write == null
          ? !trial.events.containsKey(event)
          : !write.state().origin().state().equals(event.state())) {
        return false;
      }
    }
    return true;
  }

  /** The cursor from which it holds of a trial. */
  int since(Trial trial) {
    return when.stream()
        .map(trial.events::get)
        .filter(Objects::nonNull)
        .mapToInt(Trial.Time::cursor)
        .max()
        .orElse(0);
  }

  @Override
  public String toString() {
    return when.stream().map(RunEvent::toString).collect(Collectors.joining(" && "));
  }
}
