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
  private final Set<Variable> countingDown = new HashSet<>();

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
              && Counters.hasFewOperands(assignment.value())) {
            lengths.addParts(assignment.value());
          }
          if (assignment.value().is(Operator.BVADD)
              && assignment.value().operand(1) instanceof Constant step
              && step.value().testBit(step.width() - 1)) {
            lengths.countingDown.add(assignment.variable());
          }
        }
      }
      for (List<Integer> loop : automaton.graph().cyclicComponents()) {
        lengths.addProducts(automaton, loop);
      }
    }
    for (Term comparison : counters.comparisons()) {
      if (Counters.hasFewOperands(comparison)) {
        comparison.operands().forEach(lengths::addParts);
      }
      lengths.addAlignment(comparison);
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

  /**
   * A loop that goes on until the low bits of its counter have some value has their distance from
   * that to go. Before the loop, the same is so of each value that the counter is given.
   */
  private void addAlignment(Term comparison) {
    Slice low = Slice.of(comparison.operand(0));
    if (comparison.is(Operator.EQUAL)
        && comparison.operand(1) instanceof Constant goal
        && low.base() instanceof Variable counter
        && low.low() == 0
        && low.width() < counter.width()) {
      List<Term> values = new ArrayList<>(counters.starts(counter));
      values.add(counter);
      for (Term value : values) {
        Term bits = terms.extract(value, low.width() - 1, 0);
        boolean down = countingDown.contains(counter);
        Term distance = terms.binary(Operator.BVSUB, down ? bits : goal, down ? goal : bits);
        found.add(low.width() == 1 ? bits : distance);
      }
      found.removeIf(Constant.class::isInstance);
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
        Set<Term> leaves = Leaves.of(assignment.value());
        if (counters.all().contains(variable)) {
          (leaves.equals(Set.of(variable)) ? stepped : loaded).add(variable);
        }
        if (counters.relevant().contains(variable)) {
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
