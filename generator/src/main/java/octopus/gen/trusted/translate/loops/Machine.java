package octopus.gen.trusted.translate.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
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
    Map<Variable, List<Term>> sources = new HashMap<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(ahead));
    for (int index : states) {
      State state = automaton.state(index);
      state.branches().forEach(branch -> pending.add(branch.guard()));
      for (State.Assignment write : state.assignments()) {
        sources.computeIfAbsent(write.variable(), unused -> new ArrayList<>()).add(write.value());
      }
    }
    while (!pending.isEmpty()) {
      for (Variable variable : terms.variables(pending.remove())) {
        if (variable.role() != Role.WINDOW
            && variable.role() != Role.CHOSEN
            && followed.add(variable)) {
          pending.addAll(sources.getOrDefault(variable, List.of()));
        }
      }
    }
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
    Substitution after = new Substitution(terms, store);
    List<Arrival> arrivals = new ArrayList<>();
    Term undecided = arrival.condition();
    for (State.Branch branch : automaton.state(arrival.state()).branches()) {
      Term guard = after.apply(branch.guard());
      arrivals.add(new Arrival(branch.target(), terms.and(undecided, guard), store));
      undecided = terms.and(undecided, terms.not(guard));
    }
    return arrivals;
  }

  private Map<Variable, Term> assigned(Arrival arrival, String firing) {
    State state = automaton.state(arrival.state());
    Map<Variable, Term> before = new HashMap<>(arrival.store());
    Map<Variable, Term> after = new HashMap<>(arrival.store());
    Term bits = arrival.value(ahead);
    if (state.consumes() > 0) {
      bits = terms.concat(bits, refill(arrival.state(), firing));
      after.put(ahead, terms.extract(bits, ahead.width() - 1, 0));
    }
    if (state.needs() > 0) {
      before.put(
          terms.window(state.needs()),
          terms.extract(bits, bits.width() - 1, bits.width() - state.needs()));
    }
    for (int i = 0; i < state.choices().size(); i++) {
      Variable chosen = state.choices().get(i).variable();
      before.put(chosen, terms.variable(Role.FRESH, "choice " + i + " " + firing, chosen.width()));
    }
    Substitution substitution = new Substitution(terms, before);
    for (State.Assignment write : state.assignments()) {
      if (followed.contains(write.variable())) {
        after.put(write.variable(), substitution.apply(write.value()));
      }
    }
    return after;
  }
}
