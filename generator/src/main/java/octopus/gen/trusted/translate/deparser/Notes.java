package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Variables that a parser sets as it reads, for the claim alone. Nothing in the parser reads them.
 */
final class Notes {
  private final Terms terms;
  private final Automaton automaton;
  private final List<Variable> added = new ArrayList<>();

  /** By variable and then by state, the values that are assigned: the parser's and the notes'. */
  private final Map<Variable, Map<Integer, Term>> assigned = new HashMap<>();

  /** That a state gives a note a value, if a condition on the old store holds. */
  record Update(int state, Term when, Term value) {}

  Notes(Terms terms, Automaton automaton) {
    this.terms = terms;
    this.automaton = automaton;
    for (int i = 0; i < automaton.states().size(); i++) {
      for (State.Assignment assignment : automaton.state(i).assignments()) {
        assigned
            .computeIfAbsent(assignment.variable(), it -> new HashMap<>())
            .put(i, assignment.value());
      }
    }
  }

  /** By state, what the parser assigns to a variable. */
  Map<Integer, Term> assignments(Term variable) {
    return variable instanceof Variable ? assigned.getOrDefault(variable, Map.of()) : Map.of();
  }

  /** A Boolean that starts false. */
  Term flag(String name, List<Update> updates) {
    return updates.isEmpty() ? terms.bool(false) : declare(name, terms.bool(false), updates);
  }

  /**
   * A note that mostly follows one of the parser's variables. If the parser does to that just what
   * the updates say, it is the note already, and a proof has nothing to relate.
   *
   * @param first its first value; null if that does not matter
   */
  Term shadow(Term variable, @Nullable Term first, List<Update> updates) {
    Map<Integer, Term> own = new HashMap<>(assignments(variable));
    Term start = own.remove(Automaton.START);
    if (variable instanceof Variable
        && own.equals(values(variable, updates))
        && (first == null || first.equals(start))) {
      return variable;
    }
    return declare("as read", first == null ? terms.constant(variable.width(), 0) : first, updates);
  }

  private Variable declare(String name, Term first, List<Update> updates) {
    Variable note =
        terms.variable(automaton.side().store(), "$" + name + " #" + added.size(), first.width());
    Map<Integer, Term> values = values(note, updates);
    values.put(Automaton.START, first);
    assigned.put(note, values);
    added.add(note);
    return note;
  }

  private Map<Integer, Term> values(Term note, List<Update> updates) {
    Map<Integer, Term> values = new HashMap<>();
    for (Update update : updates) {
      values.put(
          update.state(),
          terms.ite(update.when(), update.value(), values.getOrDefault(update.state(), note)));
    }
    return values;
  }

  /** The automaton that keeps the notes, and none of some variables that nothing reads. */
  Automaton automaton(Predicate<Variable> unread) {
    Map<Integer, List<State.Assignment>> more = new HashMap<>();
    for (Variable note : added) {
      assignments(note)
          .forEach(
              (state, value) ->
                  more.computeIfAbsent(state, it -> new ArrayList<>())
                      .add(
                          new State.Assignment(
                              note, value, automaton.state(state).origin().position())));
    }
    List<State> states = new ArrayList<>();
    for (State state : automaton.states()) {
      List<State.Assignment> assignments = new ArrayList<>(state.assignments());
      assignments.removeIf(it -> unread.test(it.variable()));
      assignments.addAll(more.getOrDefault(states.size(), List.of()));
      states.add(state.with(state.name(), assignments, state.branches()));
    }
    List<Variable> store = new ArrayList<>(automaton.store());
    store.removeIf(unread);
    store.addAll(added);
    return new Automaton(automaton.side(), automaton.parser(), store, states, automaton.legend());
  }
}
