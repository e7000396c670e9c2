package octopus.gen.search.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;

/**
 * Fires states on symbols. It follows only the variables that the guards of some states depend on.
 * The bits just past the cursor are one more variable, so every lookahead at one cursor sees the
 * same bits. The packet is taken to be endless, which can only make a run longer.
 */
final class Machine {
  private final Terms terms;
  private final Automaton automaton;
  private final Progress progress;
  private final Set<Variable> followed = new TreeSet<>();
  private final Set<Variable> tested;
  private final Variable ahead;
  private final Variable seen;

  /** A machine that fires the given states alone. */
  Machine(Terms terms, Automaton automaton, List<Integer> states, Progress progress) {
    this.terms = terms;
    this.automaton = automaton;
    this.progress = progress;
    int reach = 1;
    for (State state : automaton.states()) {
      reach = Math.max(reach, state.needs() - state.consumes());
    }
    ahead = terms.variable(Role.FRESH, "ahead", reach);
    seen = terms.variable(Role.FRESH, "seen", Integer.SIZE);
    List<Variable> roots = new ArrayList<>(List.of(ahead));
    for (int state : states) {
      automaton.state(state).branches().forEach(it -> roots.addAll(terms.variables(it.guard())));
    }
    tested = withSources(roots, states);
    follow(tested);
  }

  /** A machine for one loop that also follows all that the loop writes, and {@link #seen}. */
  static Machine thorough(Terms terms, Loop loop, Progress progress) {
    Machine machine = new Machine(terms, loop.automaton(), loop.states(), progress);
    List<Variable> roots = new ArrayList<>(List.of(machine.seen));
    for (int state : loop.states()) {
      loop.automaton().state(state).assignments().forEach(write -> roots.add(write.variable()));
    }
    machine.follow(machine.withSources(roots, loop.states()));
    return machine;
  }

  /** Some variables, and those from which the given states compute them. */
  private Set<Variable> withSources(List<Variable> roots, List<Integer> states) {
    Map<Variable, List<Variable>> sources = new HashMap<>();
    for (int state : states) {
      for (State.Assignment write : automaton.state(state).assignments()) {
        sources
            .computeIfAbsent(write.variable(), unused -> new ArrayList<>())
            .addAll(terms.variables(write.value()));
      }
    }
    return Reachable.from(roots, it -> sources.getOrDefault(it, List.of()));
  }

  private void follow(Set<Variable> variables) {
    followed.addAll(variables);
    followed.removeIf(
        it -> it.role() == Role.WINDOW || it.role() == Role.CHOSEN || it.role() == Role.FUNCTION);
  }

  /** Whether no branch depends on a choice or on an unknown function. */
  boolean isDeterministic() {
    return tested.stream().noneMatch(it -> it.role() == Role.CHOSEN || it.role() == Role.FUNCTION);
  }

  /** Whether a branch depends on a variable. */
  boolean isTested(Variable variable) {
    return tested.contains(variable);
  }

  /** The most bits that a state of the loop has waited for. A run that needs more may run short. */
  Variable seen() {
    return seen;
  }

  Terms terms() {
    return terms;
  }

  /** The variables that are followed, inputs among them. */
  Set<Variable> followed() {
    return followed;
  }

  /** The packet's first bits. After them come those of {@link #refill}, firing by firing. */
  Variable ahead() {
    return ahead;
  }

  /** The bits that come into view when a state consumes. */
  Variable refill(int state, String firing) {
    return terms.variable(Role.FRESH, "bits " + firing, automaton.state(state).consumes());
  }

  Arrival anyhow(int state) {
    return new Arrival(state, terms.bool(true), Map.of());
  }

  /** A Boolean that keeps one arrival apart from others that it is merged with. */
  Term selector(String name) {
    return terms.variable(Role.FRESH, "by " + name, Term.BOOLEAN);
  }

  /**
   * The runs that take each branch, in the order of the branches.
   *
   * @param firing names the new symbols, and must differ between any two firings of one run
   */
  List<Arrival> fire(Arrival arrival, String firing) {
    progress.poll();
    Map<Variable, Term> store = assigned(arrival, firing);
    State state = automaton.state(arrival.state());
    List<Term> conditions = state.conditions(terms, store);
    List<Arrival> arrivals = new ArrayList<>();
    for (int i = 0; i < state.branches().size(); i++) {
      arrivals.add(
          new Arrival(state.target(i), terms.and(arrival.condition(), conditions.get(i)), store));
    }
    return arrivals;
  }

  private Map<Variable, Term> assigned(Arrival arrival, String firing) {
    State state = automaton.state(arrival.state());
    Map<Variable, Term> after = new HashMap<>(arrival.store());
    Term bits = arrival.value(ahead);
    if (state.consumes() > 0) {
      bits = terms.concat(bits, refill(arrival.state(), firing));
      after.put(ahead, terms.extract(bits, ahead.width() - 1, 0));
    }
    if (state.needs() > 0 && followed.contains(seen)) {
      Term needs = terms.constant(seen.width(), state.needs());
      Term before = arrival.value(seen);
      after.put(seen, terms.ite(terms.binary(Operator.BVULT, before, needs), needs, before));
    }
    List<Variable> chosen = new ArrayList<>();
    for (State.Choice choice : state.choices()) {
      chosen.add(
          terms.variable(
              Role.FRESH, "choice " + chosen.size() + " " + firing, choice.variable().width()));
    }
    after.putAll(state.fire(terms, arrival.store(), bits, chosen, followed::contains));
    return after;
  }
}
