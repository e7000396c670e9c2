package octopus.gen.trusted.translate.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Executes a loop on symbols, round by round. Runs that reach one state in one round are merged, so
 * the work grows with the rounds and not with the paths.
 */
final class Rounds {
  /** The most rounds that a loop may take. */
  static final int LIMIT = 1024;

  /** In the first rounds the solver is asked about every branch, so that a dead one is found. */
  static final int THOROUGH = 4;

  private final Machine machine;
  private final Terms terms;
  private final Solver solver;
  private final Loop loop;

  /** For each round, whether some run begins it. Each implies the one before. */
  private final List<Term> begun = new ArrayList<>();

  private final List<Map<Integer, BitSet>> taken = new ArrayList<>();
  private final List<Arrival> entered;
  private Map<Integer, Arrival> waiting = new TreeMap<>();
  private @Nullable Spin spin;

  Rounds(Machine machine, Solver solver, Loop loop, List<Arrival> entries) {
    this.machine = machine;
    this.terms = machine.terms();
    this.solver = solver;
    this.loop = loop;
    Term unclaimed = terms.bool(true);
    for (int i = 0; i < entries.size(); i++) {
      Term selector = i + 1 < entries.size() ? machine.selector("entry " + i) : terms.bool(true);
      Arrival entry = entries.get(i).when(terms, terms.and(unclaimed, selector));
      Map<Variable, Term> store = new HashMap<>(entry.store());
      store.keySet().retainAll(machine.followed());
      add(waiting, new Arrival(entry.state(), entry.condition(), store));
      unclaimed = terms.and(unclaimed, terms.not(selector));
    }
    entered = List.copyOf(waiting.values());
  }

  /**
   * Whether no run takes more than {@code limit} rounds, a power of two. The solver is asked only
   * at powers of two. This may be called once.
   */
  boolean endWithin(int limit) {
    int possible = 0;
    while (true) {
      execute();
      int round = taken.size();
      begun.add(terms.or(waiting.values().stream().map(Arrival::condition).toList()));
      if (!waiting.isEmpty() && Integer.bitCount(round) > 1) {
        continue;
      }
      if (!solver.isTractable(begins(round))) {
        throw Runaway.tooHard(loop, round);
      }
      Optional<Map<Variable, BigInteger>> model = solver.model(begins(round));
      if (model.isEmpty()) {
        dropRoundsNeverBegun(possible, round);
        return true;
      }
      if (limit == LIMIT) {
        spin = Spin.of(machine, loop, entered, model.get());
      }
      if (spin != null || round >= limit) {
        return false;
      }
      possible = round;
    }
  }

  /**
   * For each round and each state that may fire in it, the branches within the loop that may be
   * taken. The target of each is in the same round or, if it goes back, in the next.
   */
  List<Map<Integer, BitSet>> taken() {
    return taken;
  }

  /** A run that goes past {@link #LIMIT}, if {@link #endWithin} met one. */
  @Nullable Spin spin() {
    return spin;
  }

  static String firing(int round, int state) {
    return "round " + round + " " + state;
  }

  private boolean mayHold(Term formula) {
    return !solver.isTractable(formula) || solver.satisfiable(formula);
  }

  private Term begins(int round) {
    return begun.get(round - 1);
  }

  private void execute() {
    int round = taken.size();
    Map<Integer, BitSet> branches = new TreeMap<>();
    Map<Integer, Arrival> next = new TreeMap<>();
    for (int state : loop.states()) {
      Arrival arrival = waiting.get(state);
      if (arrival == null) {
        continue;
      }
      BitSet possible = new BitSet();
      List<Arrival> onward = machine.fire(arrival, firing(round, state));
      for (int i = 0; i < onward.size(); i++) {
        Arrival it = onward.get(i);
        if (loop.has(it.state())
            && !it.condition().isFalse()
            && (round >= THOROUGH || mayHold(it.condition()))) {
          possible.set(i);
          add(loop.goesBack(state, it.state()) ? next : waiting, it);
        }
      }
      branches.put(state, possible);
    }
    taken.add(branches);
    waiting = next;
    if (taken.size() * (long) branches.size() > 2L * Unrolling.MAX_COPIES) {
      throw Runaway.tooLarge(loop);
    }
  }

  private void add(Map<Integer, Arrival> arrivals, Arrival arrival) {
    arrivals.merge(arrival.state(), arrival, (a, b) -> a.or(terms, b));
  }

  /** Bisects between a round that may begin and one that cannot. */
  private void dropRoundsNeverBegun(int possible, int impossible) {
    while (impossible - possible > 1) {
      int middle = (possible + impossible) / 2;
      if (mayHold(begins(middle))) {
        possible = middle;
      } else {
        impossible = middle;
      }
    }
    taken.subList(impossible, taken.size()).clear();
    for (Map.Entry<Integer, BitSet> last : taken.get(impossible - 1).entrySet()) {
      List<State.Branch> branches = loop.automaton().state(last.getKey()).branches();
      for (int i : last.getValue().stream().toArray()) {
        last.getValue().set(i, !loop.goesBack(last.getKey(), branches.get(i).target()));
      }
    }
  }
}
