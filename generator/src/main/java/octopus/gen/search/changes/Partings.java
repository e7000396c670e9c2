package octopus.gen.search.changes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.translate.claim.RunEvent;
import octopus.gen.trusted.translate.expression.KeysetText;
import octopus.gen.trusted.translate.extern.ParserPriority;
import org.jspecify.annotations.Nullable;

/**
 * Finds why two runs differ, as events that hold of them. A condition is <em>sharp</em> if the
 * parsers differ on every packet that has been tried and that meets it. For a new case 132 in
 * {@code ipv4}, {@code right.took(ipv4, 132)} is sharp and {@code right.visited(ipv4)} is not.
 */
final class Partings {
  /** How many of each side's last cases are tried in pairs. */
  private static final int LAST_CASES = 4;

  private final Trials trials;
  private final Cases cases;

  Partings(Trials trials, Cases cases) {
    this.trials = trials;
    this.cases = cases;
  }

  /** For runs that read differently, or end differently. */
  List<RunEvent> ofStructure(Trial trial) {
    int split = trial.split();
    if (trial.isTruncated() && !hadParted(trial, split)) {
      return List.of(rejectOf(trial));
    }
    Predicate<Trial> differs = Trial::differsInStructure;
    List<RunEvent> sharp =
        before(trial, split).stream()
            .filter(it -> isSharp(List.of(it), differs) || isSoleWayOn(it))
            .toList();
    RunEvent own = firstOwn(trial, sharp);
    if (own != null) {
      return List.of(own);
    }
    List<List<RunEvent>> conditions = new ArrayList<>(sharp.stream().map(List::of).toList());
    if (conditions.isEmpty()) {
      for (RunEvent left : lastCases(trial, Side.LEFT, split)) {
        for (RunEvent right : lastCases(trial, Side.RIGHT, split)) {
          if (isSharp(List.of(left, right), differs)) {
            conditions.add(List.of(left, right));
          }
        }
      }
    }
    // Of those that hold of the most packets, the last is the nearest to the edit.
    Collections.reverse(conditions);
    return conditions.stream()
        .max(Comparator.comparingLong((List<RunEvent> it) -> it.size() == 1 ? count(it) : 0))
        .orElseGet(() -> readAt(trial, split));
  }

  /** For an output that differs between runs which read alike. */
  List<RunEvent> ofValue(Trial trial, int output) {
    Side side = laterWriter(trial, output);
    Trial.Write write = trial.lastWrite(output, side);
    if (write == null || write.state().origin().state().isEmpty()) {
      return List.of();
    }
    RunEvent visit = visit(side, write);
    if (!trial.events.containsKey(visit.onOtherSide())) {
      Predicate<Trial> differs = it -> it.differing.get(output) || it.differsInStructure();
      List<RunEvent> sharp =
          before(trial, write.time().cursor()).stream()
              .filter(it -> it.kind() == RunEvent.Kind.TOOK && isSharp(List.of(it), differs))
              .toList();
      RunEvent own = firstOwn(trial, sharp);
      if (own != null) {
        return List.of(own);
      }
    }
    Things things = trials.things();
    String path = things.path(output, side);
    boolean extracted =
        write.origin() >= 0 && Things.isWithin(path, write.state().origin().reads());
    boolean plain =
        extracted || things.value(output, side.other()) == null || path.equals(ParserPriority.PATH);
    return List.of(plain ? visit : new RunEvent(side, RunEvent.Kind.WROTE, visit.state(), path));
  }

  /** At one cursor, the write of a state that only one side visits counts as the later. */
  private static Side laterWriter(Trial trial, int output) {
    Trial.Write left = trial.lastWrite(output, Side.LEFT);
    Trial.Write right = trial.lastWrite(output, Side.RIGHT);
    if (left == null || right == null) {
      return right == null ? Side.LEFT : Side.RIGHT;
    }
    int order = Integer.compare(left.time().cursor(), right.time().cursor());
    boolean onlyLeft = !trial.events.containsKey(visit(Side.LEFT, left).onOtherSide());
    boolean onlyRight = !trial.events.containsKey(visit(Side.RIGHT, right).onOtherSide());
    return (order > 0 || (order == 0 && onlyLeft && !onlyRight)) ? Side.LEFT : Side.RIGHT;
  }

  private static RunEvent visit(Side side, Trial.Write write) {
    return new RunEvent(side, RunEvent.Kind.VISITED, write.state().origin().state(), "");
  }

  /** Whether the runs had parted before the packet ended, so that its end is not the reason. */
  private boolean hadParted(Trial trial, int split) {
    return before(trial, split).stream()
        .anyMatch(it -> isOwn(trial, it) && isSharp(List.of(it), Trial::differsInStructure));
  }

  /** The end of the side that ran short first. */
  private static RunEvent rejectOf(Trial trial) {
    Run left = trial.runs.left();
    Run right = trial.runs.right();
    Side side =
        !right.truncated() || (left.truncated() && left.consumed() < right.consumed())
            ? Side.LEFT
            : Side.RIGHT;
    return trial.events.keySet().stream()
        .filter(it -> it.side() == side && it.kind() == RunEvent.Kind.REJECTED)
        .findFirst()
        .orElseGet(() -> new RunEvent(side, RunEvent.Kind.VISITED, "start", ""));
  }

  /** The events up to a cursor, in their order; at one cursor the left side's come first. */
  private static List<RunEvent> before(Trial trial, int cursor) {
    return trial.events.entrySet().stream()
        .filter(it -> it.getValue().cursor() <= cursor)
        .filter(
            it ->
                it.getKey().kind() != RunEvent.Kind.REJECTED
                    || !trial.runs.run(it.getKey().side()).truncated())
        .sorted(Comparator.comparingInt(it -> it.getValue().cursor()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<RunEvent> lastCases(Trial trial, Side side, int cursor) {
    List<RunEvent> taken =
        before(trial, cursor).stream()
            .filter(it -> it.side() == side && it.kind() == RunEvent.Kind.TOOK)
            .toList();
    return taken.subList(Math.max(0, taken.size() - LAST_CASES), taken.size());
  }

  /**
   * The earliest event that the other side has no like of, which is most likely the edit itself. A
   * {@code default} is the last choice, since a further edit can widen it. A later case that holds
   * of more packets wins too: the earlier one then only lacked a packet that shows it to be blunt.
   */
  private @Nullable RunEvent firstOwn(Trial trial, List<RunEvent> sharp) {
    List<RunEvent> own = new ArrayList<>(sharp.stream().filter(it -> isOwn(trial, it)).toList());
    own.sort(
        Comparator.comparingInt(
                (RunEvent it) -> Objects.requireNonNull(trial.events.get(it)).cursor())
            .thenComparing(it -> it.kind() == RunEvent.Kind.VISITED)
            .thenComparing(it -> it.kind() == RunEvent.Kind.REJECTED)
            .thenComparing(it -> it.detail().equals(KeysetText.DEFAULT))
            .thenComparing(
                it -> (it.side() == Side.LEFT) != it.detail().equals(KeysetText.DEFAULT)));
    RunEvent best = null;
    for (RunEvent event : own) {
      if (best == null || (event.kind() != RunEvent.Kind.VISITED && isWider(trial, event, best))) {
        best = event;
      }
    }
    return best;
  }

  private boolean isWider(Trial trial, RunEvent later, RunEvent earlier) {
    return Objects.requireNonNull(trial.events.get(later)).cursor()
            > Objects.requireNonNull(trial.events.get(earlier)).cursor()
        && count(List.of(later)) > count(List.of(earlier))
        && count(List.of(later, earlier)) == count(List.of(earlier))
        && count(List.of(earlier)) == 1
        && cases.isOwn(new RunEvent(earlier.side(), RunEvent.Kind.VISITED, earlier.state(), ""));
  }

  private boolean isOwn(Trial trial, RunEvent event) {
    if (event.kind() != RunEvent.Kind.REJECTED) {
      return cases.isOwn(event);
    }
    Side other = event.side().other();
    return !trials.things().error(other, trial.runs.run(other)).equals(event.detail());
  }

  private boolean isSharp(List<RunEvent> condition, Predicate<Trial> differs) {
    return trials.all().stream()
        .allMatch(
            it ->
                differs.test(it) || it.isTruncated() || !it.events.keySet().containsAll(condition));
  }

  /**
   * Whether a case was added or deleted, and the sides agree on its packets only where nothing more
   * is read. It is then the edit, although the state that it leads to may accept some packets at
   * once, and to blame each case of that state would make many changes of one.
   */
  private boolean isSoleWayOn(RunEvent event) {
    return cases.isAddedOrDeleted(event)
        && isSharp(
            List.of(event),
            it -> {
              Trial.Time time = it.events.get(event);
              return it.differsInStructure()
                  || (time != null && time.cursor() == it.runs.run(event.side()).consumed());
            });
  }

  private long count(List<RunEvent> condition) {
    return trials.all().stream().filter(it -> it.events.keySet().containsAll(condition)).count();
  }

  /** With no sharp condition, the state that reads on from where the two last stood together. */
  private List<RunEvent> readAt(Trial trial, int split) {
    for (Side side : List.of(Side.RIGHT, Side.LEFT)) {
      int next = trial.nextRead(side, split);
      if (!Automaton.isFinal(next)) {
        String state = trials.things().problem().side(side).state(next).origin().state();
        return state.isEmpty()
            ? List.of()
            : List.of(new RunEvent(side, RunEvent.Kind.VISITED, state, ""));
      }
    }
    List<RunEvent> events = before(trial, split);
    return events.isEmpty() ? List.of() : List.of(events.get(events.size() - 1));
  }
}
