package octopus.gen.app.classify;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Runs one side of a problem on known packets, and gives only runs that need no search. */
final class Replay {
  private final Problem problem;
  private final Automaton automaton;

  /** The states that call an unknown function, or ask for a length that the packet may not have. */
  private final BitSet uncertain = new BitSet();

  Replay(Problem problem, Side side) {
    this.problem = problem;
    automaton = problem.side(side);
    List<Variable> lengths =
        automaton.legend().inputs().stream()
            .filter(input -> input.path().equals("length()"))
            .map(Legend.Input::variable)
            .toList();
    for (int i = 0; i < automaton.states().size(); i++) {
      State state = automaton.state(i);
      Stream<Term> used =
          Stream.concat(
              state.assignments().stream().map(State.Assignment::value),
              state.branches().stream().map(State.Branch::guard));
      uncertain.set(
          i,
          used.flatMap(term -> problem.terms().variables(term).stream())
              .anyMatch(it -> it.role() == Role.FUNCTION || lengths.contains(it)));
    }
  }

  /** The first of some packets on which a claim fails, if any. */
  static Evidence.@Nullable Counterexample counterexample(
      Problem problem, List<KnownPacket> packets) {
    if (packets.isEmpty()) {
      return null;
    }
    Replay lefts = new Replay(problem, Side.LEFT);
    Replay rights = new Replay(problem, Side.RIGHT);
    for (KnownPacket known : packets) {
      Run left = lefts.run(known);
      Run right = rights.run(known);
      if (left != null && right != null && !problem.holdsOf(left, right)) {
        Map<Variable, BigInteger> inputs = known.inputs(problem.terms());
        return new Evidence.Counterexample(known.packet(), inputs, left, right, List.of());
      }
    }
    return null;
  }

  /** Null if the inputs are not assumed, or the run rests on something that is not known. */
  @Nullable Run run(KnownPacket known) {
    Map<Variable, BigInteger> inputs = known.inputs(problem.terms());
    Term assumed = problem.claim().assume();
    if (assumed != null && !new Valuation(inputs).holds(assumed)) {
      return null;
    }
    Run run = Run.of(problem.terms(), automaton, known.packet(), inputs, List.of());
    return automaton.restsOnAdvice(problem.terms(), run)
            || run.path().stream().anyMatch(firing -> uncertain.get(firing.state()))
        ? null
        : run;
  }
}
