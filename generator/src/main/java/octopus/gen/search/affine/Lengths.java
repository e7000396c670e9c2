package octopus.gen.search.affine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * The lengths still to come that are not linear in the fields. Each becomes a dimension of its own,
 * so that a linear relation can speak of it (Müller-Olm and Seidl, 2004; Nguyen, Kapur, Weimer and
 * Forrest, 2012). A value that is skipped before its padding needs {@code left + (-size & 3) ==
 * right}, and {@code n} more hops of one size need {@code left + n * size == right}.
 */
final class Lengths {
  private final Terms terms;
  private final Counters counters;
  private final Set<Term> found = new TreeSet<>();

  private Lengths(Terms terms, Counters counters) {
    this.terms = terms;
    this.counters = counters;
  }

  static Set<Term> of(Problem problem, Counters counters) {
    Lengths lengths = new Lengths(problem.terms(), counters);
    for (Side side : Side.values()) {
      Automaton automaton = problem.side(side);
      for (State state : automaton.states()) {
        for (State.Assignment assignment : state.assignments()) {
          if (counters.all().contains(assignment.variable())
              && Leaves.of(assignment.value()).size() <= Counters.MOST_OPERANDS) {
            lengths.addParts(assignment.value());
          }
        }
      }
      for (List<Integer> loop : automaton.graph().cyclicComponents()) {
        lengths.addProducts(automaton, loop);
      }
    }
    return lengths.found;
  }

  /** A sum that is widened or cut is not linear, since it may wrap before that. */
  private void addParts(Term value) {
    boolean scales = value.is(Operator.BVMUL) && value.operand(1) instanceof Constant;
    if (scales || value.is(Operator.BVADD) || value.is(Operator.BVSUB)) {
      value.operands().forEach(this::addParts);
      return;
    }
    for (Term part : Slice.parts(value)) {
      if (Slice.of(part).base() instanceof Application
          && Collections.disjoint(counters.all(), terms.variables(part))) {
        found.add(part);
      }
    }
  }

  /** What counts the laps of a loop, or limits them, times each length that is the same in all. */
  private void addProducts(Automaton automaton, List<Integer> loop) {
    Set<Variable> written = new HashSet<>();
    Set<Variable> stepped = new TreeSet<>();
    Set<Variable> loaded = new HashSet<>();
    List<Term> sizes = new ArrayList<>();
    for (int state : loop) {
      for (State.Assignment assignment : automaton.state(state).assignments()) {
        Variable variable = assignment.variable();
        written.add(variable);
        if (counters.all().contains(variable)) {
          Set<Term> leaves = Leaves.of(assignment.value());
          (leaves.equals(Set.of(variable)) ? stepped : loaded).add(variable);
          sizes.addAll(leaves);
        }
      }
    }
    stepped.removeAll(loaded);
    sizes.removeIf(size -> !isSteady(size, written, automaton.side()));
    Set<Term> laps = new TreeSet<>(stepped);
    for (Term comparison : counters.comparisons()) {
      if (!Collections.disjoint(stepped, terms.variables(comparison))) {
        laps.addAll(Leaves.of(comparison));
      }
    }
    for (Term lap : laps) {
      for (Term size : sizes) {
        int width = Math.min(Counters.WIDEST, lap.width() + size.width());
        found.add(
            terms.binary(
                Operator.BVMUL, terms.resize(lap, width, false), terms.resize(size, width, false)));
      }
    }
  }

  private static boolean isSteady(Term leaf, Set<Variable> written, Side side) {
    Variable variable = (Variable) Slice.of(leaf).base();
    return variable.role() == side.store() && !written.contains(variable);
  }
}
