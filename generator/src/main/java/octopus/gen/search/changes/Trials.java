package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.RunEvent;

/** The packets that have been tried on a pair of parsers. */
final class Trials {
  /** After its branch, a packet has bytes enough for most parsers to end. */
  private static final int TAIL_BYTES = 400;

  private final Solver solver;
  private final Progress progress;

  /** The same parsers always get the same packets. */
  private final Random random = new Random(0);

  private Things things;
  private List<Trial> all = new ArrayList<>();
  private boolean covered;

  Trials(TranslatedPair pair, Solver solver, Progress progress) {
    this.solver = solver;
    this.progress = progress;
    this.things = new Things(pair);
  }

  Things things() {
    return things;
  }

  List<Trial> all() {
    return all;
  }

  /** How many things differ, in all the trials together. */
  long differences() {
    return all.stream().mapToLong(it -> it.differing.cardinality()).sum();
  }

  Trial add(Evidence.Counterexample example) {
    all.add(Trial.of(things, example));
    return all.get(all.size() - 1);
  }

  /** Tries every packet again, on the same parsers under another question. */
  void restate(TranslatedPair pair) {
    things = new Things(pair);
    List<Trial> before = all;
    all = new ArrayList<>();
    before.forEach(trial -> add(trial.runs));
  }

  /**
   * Adds a packet for each branch of either side, as far as ways are found; once. Where the sides
   * take the same route under two conditions, it adds one that meets both. They may well agree on
   * that one, which keeps a rule from blaming the route.
   */
  void cover(Cases cases) {
    if (covered) {
      return;
    }
    covered = true;
    Map<Variable, BigInteger> arbitrary = arbitraryValues(things.problem());
    Map<String, Coverage.Path> onRight = new HashMap<>();
    cover(Side.RIGHT, cases, arbitrary).forEach(path -> onRight.putIfAbsent(path.route(), path));
    Set<List<Integer>> takenAlike = new HashSet<>();
    for (Coverage.Path path : cover(Side.LEFT, cases, arbitrary)) {
      Coverage.Path other = onRight.get(path.route());
      List<Integer> branch = List.of(path.state(), path.branch());
      if (other != null
          && !other.condition().equals(path.condition())
          && !takenAlike.contains(branch)
          && !things
              .problem()
              .left()
              .state(path.state())
              .branches()
              .get(path.branch())
              .keyset()
              .isEmpty()
          && tryPacket(
              things.problem().terms().and(path.condition(), other.condition()),
              Math.max(path.seen(), other.seen()),
              arbitrary)) {
        takenAlike.add(branch);
      }
    }
  }

  private List<Coverage.Path> cover(Side side, Cases cases, Map<Variable, BigInteger> arbitrary) {
    BiPredicate<State, State.Branch> own =
        (state, branch) ->
            cases.isOwn(
                new RunEvent(side, RunEvent.Kind.TOOK, state.origin().state(), branch.keyset()));
    List<Coverage.Path> paths = new Coverage(things.problem(), side, solver).paths(own, progress);
    Set<List<Integer>> taken = new HashSet<>();
    int noted = 0;
    for (Coverage.Path path : paths) {
      for (; noted < all.size(); noted++) {
        all.get(noted)
            .runs
            .run(side)
            .path()
            .forEach(it -> taken.add(List.of(it.state(), it.branch())));
      }
      if (!taken.contains(List.of(path.state(), path.branch()))) {
        tryPacket(path.condition(), path.seen(), arbitrary);
      }
    }
    return paths;
  }

  /** Adds a packet that meets a condition and is otherwise random, if one is found. */
  private boolean tryPacket(Term condition, int seen, Map<Variable, BigInteger> arbitrary) {
    progress.poll();
    Map<Variable, BigInteger> model =
        solver.isTractable(condition) ? solver.model(condition).orElse(null) : null;
    if (model == null) {
      return false;
    }
    Problem problem = things.problem();
    Terms terms = problem.terms();
    Map<Variable, BigInteger> initial = new HashMap<>(arbitrary);
    terms
        .variables(condition)
        .forEach(it -> initial.put(it, model.getOrDefault(it, BigInteger.ZERO)));
    byte[] bytes = new byte[seen / 8 + TAIL_BYTES];
    random.nextBytes(bytes);
    for (int i = 0; 8 * i < seen; i++) {
      BigInteger fixed = initial.remove(Coverage.byteAt(terms, i));
      bytes[i] = fixed == null ? bytes[i] : fixed.byteValue();
    }
    Trial trial = Trial.of(things, Packet.of(bytes), initial, null);
    // One run cannot show that a loop never ends.
    return Stream.of(Side.values())
            .noneMatch(it -> problem.side(it).restsOnAdvice(terms, trial.runs.run(it)))
        && all.add(trial);
  }

  /**
   * Random metadata, so that to overwrite it shows. Other inputs decide paths, and stay zero unless
   * one needs them.
   */
  private Map<Variable, BigInteger> arbitraryValues(Problem problem) {
    Map<Variable, BigInteger> values = new HashMap<>();
    for (Side side : Side.values()) {
      for (State.Assignment first : problem.side(side).state(Automaton.START).assignments()) {
        if (first.value() instanceof Variable input && input.role() == Role.INPUT) {
          values.computeIfAbsent(input, it -> new BigInteger(Math.max(1, it.width()), random));
        }
      }
    }
    Term assumed = problem.claim().assume();
    if (assumed != null) {
      problem.terms().variables(assumed).forEach(values::remove);
    }
    return values;
  }
}
