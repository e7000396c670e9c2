package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.RunEvent;

/** The packets that have been tried on a pair of parsers. */
final class Trials {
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

  /** Adds packets until each branch of either side has one, as far as ways are found; once. */
  void cover(Cases cases) {
    if (covered) {
      return;
    }
    covered = true;
    Problem problem = things.problem();
    Map<Variable, BigInteger> arbitrary = arbitraryValues(problem);
    for (Side side : List.of(Side.RIGHT, Side.LEFT)) {
      Set<List<Integer>> taken = new HashSet<>();
      Consumer<Trial> note =
          trial ->
              trial
                  .runs
                  .run(side)
                  .path()
                  .forEach(it -> taken.add(List.of(it.state(), it.branch())));
      all.forEach(note);
      new Coverage(problem, side, solver, random)
          .cover(
              (state, branch) -> !taken.contains(List.of(state, branch)),
              (state, branch) ->
                  cases.isOwn(
                      new RunEvent(
                          side, RunEvent.Kind.TOOK, state.origin().state(), branch.keyset())),
              (packet, needed) -> {
                Map<Variable, BigInteger> initial = new HashMap<>(arbitrary);
                initial.putAll(needed);
                Trial trial = Trial.of(things, packet, initial, null);
                // One run cannot show that a loop never ends.
                if (Stream.of(Side.values())
                    .noneMatch(
                        it ->
                            problem.side(it).restsOnAdvice(problem.terms(), trial.runs.run(it)))) {
                  all.add(trial);
                  note.accept(trial);
                }
              },
              progress);
    }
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
