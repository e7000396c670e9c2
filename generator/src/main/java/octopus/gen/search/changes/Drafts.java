package octopus.gen.search.changes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.claim.RunEvent;

/** The rules that excuse what has been seen to differ, and no more than must follow from it. */
final class Drafts {
  /**
   * When so many pairs of cases of two states part, the key itself has changed, and one rule says
   * so.
   */
  private static final int MOST_PAIRS = 4;

  private final Trials trials;
  private final Cases cases;
  private final Partings partings;
  private final List<Draft> all = new ArrayList<>();

  Drafts(Trials trials, Cases cases) {
    this.trials = trials;
    this.cases = cases;
    this.partings = new Partings(trials, cases);
  }

  /** What differs in a trial that no draft excuses. */
  BitSet open(Trial trial) {
    BitSet open = (BitSet) trial.differing.clone();
    for (Draft draft : all) {
      if (open.intersects(draft.things) && draft.holdsOf(trial)) {
        open.andNot(draft.things);
      }
    }
    return open;
  }

  /**
   * Adds to the drafts until they excuse every trial. What runs read comes before what they compute
   * from it.
   */
  void coverAll(Progress progress) {
    BitSet structural = trials.things().structural();
    Map<Trial, Integer> splits = new HashMap<>();
    List<Trial> failed =
        new ArrayList<>(trials.all().stream().filter(it -> !open(it).isEmpty()).toList());
    failed.sort(
        Comparator.comparing(Trial::isTruncated)
            .thenComparing(it -> splits.computeIfAbsent(it, Trial::split)));
    for (boolean again = true; again; ) {
      for (Trial trial : failed) {
        progress.poll();
        if (open(trial).intersects(structural)) {
          coverStructure(trial);
        }
      }
      again = mergePairs();
    }
    for (Trial trial : failed) {
      for (BitSet open = open(trial); !open.isEmpty(); open = open(trial)) {
        progress.poll();
        coverValue(trial, open.nextSetBit(0));
      }
    }
  }

  private void coverStructure(Trial trial) {
    Things things = trials.things();
    int split = trial.split();
    Draft draft =
        all.stream()
            .filter(
                it ->
                    it.structural
                        && (it.parted || trial.isTruncated())
                        && it.holdsOf(trial)
                        && it.since(trial) <= split)
            .findFirst()
            .orElseGet(() -> draft(partings.ofStructure(trial), -1));
    draft.structural = true;
    BitSet own = open(trial);
    own.and(things.structural());
    boolean endOfPacket =
        trial.isTruncated()
            && draft.when.stream().anyMatch(it -> it.kind() == RunEvent.Kind.REJECTED);
    if (trial.runs.left().consumed() != trial.runs.right().consumed()
        && own.intersects(things.words())
        && !endOfPacket) {
      draft.parted = true;
      own.or(things.words());
      own.or(things.heldIn(writtenAfter(trial, draft, split)));
    }
    draft.things.or(things.widened(own));
  }

  /**
   * What either side can still write. If both read on, or the condition is a side's own, that
   * counts from the condition itself: a side can then end there, and need not be followed beside
   * the other.
   */
  private Set<Variable> writtenAfter(Trial trial, Draft draft, int split) {
    Problem problem = trials.things().problem();
    Set<Variable> written = new HashSet<>();
    int reading = 0;
    for (Side side : Side.values()) {
      int next = trial.nextRead(side, split);
      if (!Automaton.isFinal(next)) {
        written.addAll(problem.side(side).writtenFrom(next));
        reading++;
      }
    }
    RunEvent event = draft.when.size() == 1 ? draft.when.get(0) : null;
    if (event != null
        && event.kind() != RunEvent.Kind.REJECTED
        && (reading == 2 || cases.isOwn(event))) {
      Run run = trial.runs.run(event.side());
      int firing =
          Objects.requireNonNull(trial.events.get(event)).firing()
              + (event.kind() == RunEvent.Kind.TOOK ? 1 : 0);
      if (firing < run.path().size()) {
        written.addAll(problem.side(event.side()).writtenFrom(run.path().get(firing).state()));
      }
    }
    return written;
  }

  private void coverValue(Trial trial, int output) {
    Things things = trials.things();
    Draft draft =
        draft(things.isOutput(output) ? partings.ofValue(trial, output) : List.of(), output);
    draft.things.set(output);
    if (things.isOutput(output)
        && (things.value(output, Side.LEFT) == null || things.value(output, Side.RIGHT) == null)) {
      draft.causes.add("output " + things.path(output, Side.RIGHT).replaceAll("\\[\\d+]", ""));
    }
  }

  private Draft draft(List<RunEvent> when, int written) {
    for (Draft draft : all) {
      if (draft.when.equals(when)) {
        return draft;
      }
    }
    Draft draft = new Draft(when, written);
    draft.causes.add(cause(when));
    all.add(draft);
    return draft;
  }

  /** The cases that a side gains or loses are one change if they lead to one state. */
  private String cause(List<RunEvent> when) {
    if (when.size() != 1) {
      return "cases " + when.stream().map(RunEvent::state).toList();
    }
    RunEvent event = when.get(0);
    String target = cases.target(event);
    if (event.kind() == RunEvent.Kind.TOOK && cases.isOwn(event)) {
      return event.side()
          + " into "
          + target
          + (target.equals("accept") || target.equals("reject") ? " from " + event.state() : "");
    }
    return "state " + event.state();
  }

  private boolean mergePairs() {
    Map<Set<String>, List<Draft>> byStates = new LinkedHashMap<>();
    all.stream()
        .filter(it -> it.when.size() == 2)
        .forEach(it -> byStates.computeIfAbsent(it.causes, key -> new ArrayList<>()).add(it));
    boolean merged = false;
    for (List<Draft> pairs : byStates.values()) {
      if (pairs.size() > MOST_PAIRS) {
        all.removeAll(pairs);
        Draft whole =
            draft(
                List.of(
                    new RunEvent(
                        Side.RIGHT, RunEvent.Kind.VISITED, pairs.get(0).when.get(1).state(), "")),
                -1);
        whole.structural = true;
        whole.parted = true;
        pairs.forEach(it -> whole.things.or(it.things));
        merged = true;
      }
    }
    return merged;
  }

  /** The drafts of each change, in the order in which they were found. */
  List<List<Draft>> byChange() {
    List<List<Draft>> changes = new ArrayList<>();
    for (Draft draft : all) {
      List<List<Draft>> joined =
          changes.stream()
              .filter(
                  it ->
                      it.stream()
                          .anyMatch(other -> !Collections.disjoint(other.causes, draft.causes)))
              .toList();
      if (joined.isEmpty()) {
        changes.add(new ArrayList<>(List.of(draft)));
        continue;
      }
      for (List<Draft> other : joined.subList(1, joined.size())) {
        changes.remove(other);
        joined.get(0).addAll(other);
      }
      joined.get(0).add(draft);
    }
    return changes;
  }

  /** The drafts of one change as rules. Those that name the same things share a rule. */
  List<Rule> rules(List<Draft> change) {
    Map<List<String>, List<String>> conditions = new LinkedHashMap<>();
    for (Draft draft : change) {
      conditions
          .computeIfAbsent(trials.things().names(draft.things), it -> new ArrayList<>())
          .add(draft.toString());
    }
    List<Rule> rules = new ArrayList<>();
    conditions.forEach(
        (names, any) ->
            rules.add(
                Rule.of(
                    null,
                    Rule.Kind.PARSER,
                    names,
                    any.contains("") ? null : String.join(" || ", any))));
    return rules;
  }
}
