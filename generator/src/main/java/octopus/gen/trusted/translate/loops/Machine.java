package octopus.gen.trusted.translate.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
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
  private final Variable ahead;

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
    follow(states);
  }

  private void follow(List<Integer> states) {
    Map<Variable, List<Variable>> sources = new HashMap<>();
    List<Variable> tested = new ArrayList<>(List.of(ahead));
    for (int index : states) {
      State state = automaton.state(index);
      state.branches().forEach(branch -> tested.addAll(terms.variables(branch.guard())));
      for (State.Assignment write : state.assignments()) {
        sources
            .computeIfAbsent(write.variable(), unused -> new ArrayList<>())
            .addAll(terms.variables(write.value()));
      }
    }
    followed.addAll(Reachable.<Variable>from(tested, it -> sources.getOrDefault(it, List.of())));
    followed.removeIf(it -> it.role() == Role.WINDOW || it.role() == Role.CHOSEN);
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
