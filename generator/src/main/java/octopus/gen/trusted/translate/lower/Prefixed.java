package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.block.StoreBuilder;
import org.jspecify.annotations.Nullable;

/**
 * An automaton that is run on some bits of the inputs and then the packet, as one that reads the
 * packet alone. It has a copy of each state for each place in the prefix at which that can fire.
 */
final class Prefixed {
  /** The width of a number of bits of the prefix. */
  static final int COUNT = 16;

  private final Terms terms;
  private final Automaton whole;
  private final Term prefix;
  private final Variable unread;
  private final List<State> states = new ArrayList<>();

  /** Each copy's state and the bits of the prefix that are still ahead of it, in their order. */
  private final List<List<Integer>> copies = new ArrayList<>();

  private final Map<List<Integer>, Integer> numbers = new HashMap<>();

  /** Whether some branch accepts before the prefix is used up. */
  private boolean endsEarly;

  Prefixed(Terms terms, Automaton whole, Term prefix, StoreBuilder store) {
    this.terms = terms;
    this.whole = whole;
    this.prefix = prefix;
    this.unread = store.named("$unread", COUNT);
    number(0, prefix.width());
    while (states.size() < copies.size()) {
      List<Integer> copy = copies.get(states.size());
      states.add(copy(whole.state(copy.get(0)), copy.get(1)));
    }
  }

  /** What holds the number of bits of the prefix that are left; null if no accept leaves any. */
  @Nullable Variable unread() {
    return endsEarly ? unread : null;
  }

  Automaton automaton() {
    List<Variable> variables = new ArrayList<>(whole.store());
    List<State> all = new ArrayList<>(states);
    if (endsEarly) {
      variables.add(unread);
    }
    for (int i = 0; i < all.size(); i++) {
      int ahead = copies.get(i).get(1);
      if (ahead > 0) {
        all.set(
            i, counting(all.get(i), i == 0, ahead - whole.state(copies.get(i).get(0)).consumes()));
      }
    }
    return new Automaton(whole.side(), whole.parser(), variables, all, whole.legend());
  }

  private int number(int state, int ahead) {
    if (Automaton.isFinal(state)) {
      endsEarly |= state == Automaton.ACCEPT && ahead > 0;
      return state;
    }
    List<Integer> copy = List.of(state, ahead);
    if (numbers.putIfAbsent(copy, copies.size()) == null) {
      copies.add(copy);
    }
    return numbers.getOrDefault(copy, 0);
  }

  private State copy(State state, int ahead) {
    List<State.Branch> branches = new ArrayList<>();
    for (State.Branch branch : state.branches()) {
      int target = number(branch.target(), Math.max(0, ahead - state.consumes()));
      branches.add(branch.with(branch.guard(), target));
    }
    int needs = Math.max(0, state.needs() - ahead);
    List<State.Assignment> writes = state.assignments();
    if (ahead > 0 && state.needs() > 0) {
      Term own = terms.extract(prefix, ahead - 1, ahead - (state.needs() - needs));
      Term bits = needs == 0 ? own : terms.concat(own, terms.window(needs));
      Substitution read = new Substitution(terms, Map.of(terms.window(state.needs()), bits));
      writes = new ArrayList<>();
      for (State.Assignment write : state.assignments()) {
        writes.add(
            new State.Assignment(write.variable(), read.apply(write.value()), write.position()));
      }
    }
    State.Origin origin = state.origin();
    return new State(
        ahead == 0 ? state.name() : state.name() + "@-" + ahead,
        needs > 0
            ? origin
            : new State.Origin(origin.state(), origin.position(), "", origin.departures()),
        needs,
        Math.max(0, state.consumes() - ahead),
        state.choices(),
        writes,
        branches);
  }

  /** The payload's offset is counted from the start of the frame, so it starts below zero. */
  private State counting(State state, boolean first, int left) {
    Position position = state.origin().position();
    List<State.Assignment> writes = new ArrayList<>();
    for (State.Assignment write : state.assignments()) {
      Variable variable = write.variable();
      boolean restarts = first && variable.equals(whole.legend().offset());
      Term start = terms.constant(variable.width(), -prefix.width());
      writes.add(restarts ? new State.Assignment(variable, start, position) : write);
    }
    if (endsEarly) {
      writes.add(new State.Assignment(unread, terms.constant(COUNT, Math.max(0, left)), position));
    }
    return new State(
        state.name(),
        state.origin(),
        state.needs(),
        state.consumes(),
        state.choices(),
        writes,
        state.branches());
  }
}
