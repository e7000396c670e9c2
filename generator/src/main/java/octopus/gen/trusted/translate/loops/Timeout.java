package octopus.gen.trusted.translate.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.type.Codes;

/**
 * The states that time a run out, which first try a {@link Recurrence} by k-induction (Sheeran,
 * Singh and Stålmarck, 2000). A round is good if it comes back to a head, never runs out of packet,
 * and changes none but the changing bits. A run goes through these steps:
 *
 * <ol>
 *   <li>It chooses whether to skip to the last step, so that an example need not show the others.
 *       If not, the flag goes up, and from here on a run fails just by stopping.
 *   <li>It takes k rounds, and fails unless they are good.
 *   <li>It goes to any head, with any values in the changing bits.
 *   <li>It takes k rounds, and skips to the last step if one is not good.
 *   <li>It takes one more round, and fails unless that is good.
 *   <li>The flag goes down, and the run rejects with ParserTimeout.
 * </ol>
 *
 * If no choice makes it fail, every round of the real run is good, so that run never ends.
 */
final class Timeout {
  private final Unrolling unrolling;
  private final Terms terms;
  private final Automaton automaton;
  private final List<Integer> loop;
  private final Map<Variable, BigInteger> changing;
  private final int depth;
  private final Set<Integer> heads = new TreeSet<>();
  private final String name;
  private final Position position;
  private final State.Origin origin;

  /** Whether the last state would have changed a bit that is said to be fixed. */
  private final Variable strayed;

  /** Zero to skip the trial, and otherwise the number of the head that step 3 goes to. */
  private final Variable trial;

  private int tried;

  Timeout(Unrolling unrolling, Recurrence recurrence) {
    this.unrolling = unrolling;
    terms = unrolling.terms();
    automaton = unrolling.original();
    loop = recurrence.states();
    changing = new TreeMap<>(recurrence.changing());
    depth = recurrence.depth();
    for (int i = 0; i < loop.size(); i++) {
      State state = automaton.state(loop.get(i));
      Unrolling.require(state.consumes() == 0, "times out a state that consumes");
      for (int target : state.successors()) {
        if (loop.subList(0, i + 1).contains(target)) {
          heads.add(target);
        }
      }
    }
    Unrolling.require(!heads.isEmpty(), "times out states that form no loop");
    Unrolling.require(automaton.store().containsAll(changing.keySet()), "changes an input");
    State first = automaton.state(loop.get(0));
    name = first.name();
    position = first.origin().position();
    origin = new State.Origin(first.origin().state(), position, "");
    strayed = unrolling.declare(terms.variable(automaton.side().store(), "$strayed", Term.BOOLEAN));
    trial = unrolling.declare(terms.variable(automaton.side().store(), "$head", Integer.SIZE));
  }

  /** Adds the states, the last step first, and gives the first step's state for each head. */
  Map<Integer, Integer> entries() {
    int end = end();
    Map<Integer, Integer> next = round(fromEveryHead(end), Automaton.REJECT);
    for (int i = 0; i < depth; i++) {
      next = round(next, end);
    }
    next = fromEveryHead(anywhere(next));
    for (int i = 0; i < depth; i++) {
      next = round(next, Automaton.REJECT);
    }
    next.replaceAll((head, onward) -> entry(onward, end));
    return next;
  }

  private int entry(int onward, int end) {
    Variable chosen = terms.variable(Role.CHOSEN, State.Choice.TRIAL, trial.width());
    List<State.Choice> choices = List.of(new State.Choice(chosen, position, State.Choice.TRIAL));
    List<State.Assignment> writes =
        List.of(new State.Assignment(trial, chosen, position), unrolling.flag(true, position));
    List<State.Branch> branches = List.of(ifTrial(0, end), always(onward));
    return unrolling.add(new State(name + "@endless", origin, 0, 0, choices, writes, branches));
  }

  /** A target may stop the run at any moment, so a variable that keeps changing has any value. */
  private int end() {
    List<State.Choice> choices = new ArrayList<>();
    List<State.Assignment> writes = new ArrayList<>(List.of(unrolling.flag(false, position)));
    Variable error = automaton.legend().error();
    for (Variable variable : changing.keySet()) {
      if (!variable.equals(error)) {
        writes.add(new State.Assignment(variable, any(variable, "after", choices), position));
      }
    }
    if (error != null) {
      Term code = terms.constant(error.width(), Codes.of("ParserTimeout"));
      writes.add(new State.Assignment(error, code, position));
    }
    List<State.Branch> reject = List.of(always(Automaton.REJECT));
    return unrolling.add(new State(name + "@timeout", origin, 0, 0, choices, writes, reject));
  }

  private int anywhere(Map<Integer, Integer> next) {
    List<State.Choice> choices = new ArrayList<>();
    List<State.Assignment> writes = new ArrayList<>();
    changing.forEach(
        (variable, bits) -> {
          Term value = Recurrence.mixed(terms, bits, any(variable, "in", choices), variable);
          writes.add(new State.Assignment(variable, value, position));
        });
    List<State.Branch> branches = new ArrayList<>();
    for (int head : next.values()) {
      int number = branches.size() + 1;
      branches.add(number < next.size() ? ifTrial(number, head) : always(head));
    }
    return unrolling.add(new State(name + "@anywhere", origin, 0, 0, choices, writes, branches));
  }

  /** Adds a round that leads to {@code next} if it is good, and gives its copies of the heads. */
  private Map<Integer, Integer> round(Map<Integer, Integer> next, int otherwise) {
    Map<Integer, Integer> onward = new TreeMap<>(next);
    for (int i = loop.size() - 1; i >= 0; i--) {
      // The copies so far are of the later states, and only to those does a branch lead forward.
      onward.put(
          loop.get(i), unrolling.add(tried(automaton.state(loop.get(i)), onward, otherwise)));
    }
    onward.keySet().retainAll(heads);
    return onward;
  }

  /** A state that writes only the changing bits, and notes whether that made a difference. */
  private State tried(State state, Map<Integer, Integer> onward, int otherwise) {
    List<State.Assignment> writes = new ArrayList<>();
    List<Term> faithful = new ArrayList<>();
    for (State.Assignment write : state.assignments()) {
      Variable variable = write.variable();
      BigInteger bits = changing.getOrDefault(variable, BigInteger.ZERO);
      Term value = Recurrence.mixed(terms, bits, write.value(), variable);
      faithful.add(terms.equal(value, write.value()));
      if (bits.signum() != 0) {
        writes.add(new State.Assignment(variable, value, write.position()));
      }
    }
    writes.add(new State.Assignment(strayed, terms.not(terms.and(faithful)), position));
    List<State.Branch> branches = new ArrayList<>();
    branches.add(new State.Branch(strayed, otherwise, position));
    for (State.Branch branch : state.branches()) {
      int target = onward.getOrDefault(branch.target(), otherwise);
      branches.add(new State.Branch(branch.guard(), target, branch.position()));
    }
    branches.add(always(otherwise));
    return state.with(state.name() + "@tried" + ++tried, writes, branches);
  }

  /** Adds the choice of a value for a variable, and gives it. */
  private Variable any(Variable variable, String when, List<State.Choice> choices) {
    Variable any =
        terms.variable(Role.CHOSEN, variable + " " + when + " " + name, variable.width());
    choices.add(new State.Choice(any, position, describe(variable) + " at ParserTimeout"));
    return any;
  }

  private String describe(Variable variable) {
    Legend legend = automaton.legend();
    Map<Variable, String> paths = new HashMap<>();
    legend.fields().forEach(field -> paths.put(field.value(), field.path()));
    legend.headers().forEach(it -> paths.put(it.valid(), "the validity of " + it.path()));
    return paths.getOrDefault(variable, variable.name());
  }

  private Map<Integer, Integer> fromEveryHead(int state) {
    Map<Integer, Integer> onward = new TreeMap<>();
    heads.forEach(head -> onward.put(head, state));
    return onward;
  }

  private State.Branch ifTrial(int number, int target) {
    return new State.Branch(
        terms.equal(trial, terms.constant(trial.width(), number)), target, position);
  }

  private State.Branch always(int target) {
    return new State.Branch(terms.bool(true), target, position);
  }
}
