package octopus.gen.search.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.loops.Recurrence;
import org.jspecify.annotations.Nullable;

/** Executes a loop on symbols, round by round, until no run is left that can still leave it. */
final class Rounds {
  /**
   * The most rounds that a loop may take. Each is a copy of its states; a counter of ten bits fits.
   */
  static final int LIMIT = 1024;

  /** In the first rounds the solver is asked about every branch, so that a dead one is found. */
  static final int THOROUGH = 4;

  /**
   * The rounds that an endless run gets for its outputs to settle, as one passed along a few
   * variables does.
   */
  static final int SETTLING = 8;

  /**
   * The limit on telling endless runs from others where a branch may depend on a value that is left
   * open. If it really does, a run can leave after any number of rounds, and no limit would do.
   */
  private static final int LIMIT_IF_OPEN = 16;

  private final Machine machine;
  private final Terms terms;
  private final Solver solver;
  private final Loop loop;

  /** For each round, whether some run begins it. Each implies the one before. */
  private final List<Term> begun = new ArrayList<>();

  private final List<Map<Integer, BitSet>> taken = new ArrayList<>();
  private final List<Arrival> entered;
  private Map<Integer, Arrival> waiting;
  private @Nullable Spin spin;

  Rounds(Machine machine, Solver solver, Loop loop, List<Arrival> entries) {
    this.machine = machine;
    this.terms = machine.terms();
    this.solver = solver;
    this.loop = loop;
    waiting = Arrival.anyOf(machine, entries, "entry");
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
   * In place of {@link #endWithin}: executes rounds until every run that begins another is shown
   * never to end, and gives the reason. There is no answer if the limit comes first.
   */
  Optional<Recurrence> untilEndless() {
    while (taken.size() < (machine.isDeterministic() ? LIMIT : LIMIT_IF_OPEN)) {
      execute();
      int round = taken.size();
      if (Integer.bitCount(round) == 1) {
        Optional<Recurrence> found = new RecurrentSet(machine, solver, loop).around(waiting, round);
        if (found.isPresent()
            && (round >= SETTLING || !hasOutput(found.get().changing().keySet()))) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private boolean hasOutput(Set<Variable> variables) {
    Legend legend = loop.automaton().legend();
    return legend.fields().stream().anyMatch(it -> it.output() && variables.contains(it.value()))
        || legend.headers().stream().anyMatch(it -> it.output() && variables.contains(it.valid()));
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

  static String name(int round) {
    return "round " + round;
  }

  private boolean mayHold(Term formula) {
    return !solver.isTractable(formula) || solver.satisfiable(formula);
  }

  private Term begins(int round) {
    return begun.get(round - 1);
  }

  private void execute() {
    int round = taken.size();
    Round done =
        Round.of(machine, loop, waiting, name(round), it -> round >= THOROUGH || mayHold(it));
    taken.add(done.taken());
    begun.add(done.goesOn(terms));
    waiting = done.next();
    if (taken.size() * (long) done.taken().size() > 2L * LoopAnalysis.MAX_COPIES) {
      throw Runaway.tooLarge(loop);
    }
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
