package octopus.gen.search.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Solver;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A cycle of states that skips bits and steps counters by constants, so that any number of its
 * rounds can be taken at once (acceleration: Boigelot and Wolper, 1994; for finding faults,
 * Kroening, Lewis and Weissenbacher, 2013). The loop that stands for a computed length is one.
 *
 * @param strides what a round adds to each counter
 * @param settings the other variables that it writes, whose values are the same in every round
 * @param steady the conditions for a whole round that no round changes
 * @param bounds how many rounds each of the other conditions allows
 * @param exit where it leads, if it is one state with one way out and the last round is like the
 *     others
 */
record CountingLoop(
    int states,
    int consumes,
    Map<Variable, Term> strides,
    Map<Variable, Term> settings,
    Term steady,
    List<Term> bounds,
    @Nullable Integer exit) {

  /** The most states in a cycle. A hand-written skip has two or three. */
  private static final int LONGEST = 6;

  /** The loop that begins at a state, if there is one. */
  static Optional<CountingLoop> at(ControlGraph program, Solver solver, int head) {
    List<Integer> cycle = new ArrayList<>(List.of(head));
    return close(program, cycle) ? summarise(program, solver, cycle) : Optional.empty();
  }

  /** How many whole rounds are taken from a store. */
  Term rounds(Terms terms, Substitution store) {
    int width = 1;
    for (Term bound : bounds) {
      width = Math.max(width, bound.width());
    }
    Term least = terms.resize(store.apply(bounds.get(0)), width, false);
    for (Term bound : bounds.subList(1, bounds.size())) {
      Term other = terms.resize(store.apply(bound), width, false);
      least = terms.ite(terms.binary(Operator.BVULT, other, least), other, least);
    }
    return terms.ite(store.apply(steady), least, terms.constant(width, 0));
  }

  /** What so many rounds write. */
  Map<Variable, Term> writes(Terms terms, Substitution store, Term rounds) {
    Map<Variable, Term> writes = new LinkedHashMap<>();
    for (Map.Entry<Variable, Term> stride : strides.entrySet()) {
      Variable counter = stride.getKey();
      Term step = stride.getValue();
      boolean down = ((Constant) step).value().testBit(step.width() - 1);
      Term size = down ? terms.binary(Operator.BVSUB, terms.constant(step.width(), 0), step) : step;
      Term moved = terms.binary(Operator.BVMUL, terms.resize(rounds, counter.width(), false), size);
      // In normal form n - (n - 1) is 1, so that the last round takes no solver.
      writes.put(
          counter,
          new Sums(terms)
              .normal(
                  terms.binary(
                      down ? Operator.BVSUB : Operator.BVADD, store.apply(counter), moved)));
    }
    Term none = terms.equal(rounds, terms.constant(rounds.width(), 0));
    for (Map.Entry<Variable, Term> setting : settings.entrySet()) {
      writes.put(
          setting.getKey(),
          terms.ite(none, store.apply(setting.getKey()), store.apply(setting.getValue())));
    }
    return writes;
  }

  /** Extends a walk, through states that only skip, until it can return to its first. */
  private static boolean close(ControlGraph program, List<Integer> walk) {
    int last = walk.get(walk.size() - 1);
    if (!program.isBlind(last)) {
      return false;
    }
    List<Step.Way> ways = program.ways(last);
    for (Step.Way way : ways) {
      if (way.target() == walk.get(0)) {
        return true;
      }
    }
    for (Step.Way way : ways) {
      if (walk.size() < LONGEST
          && program.areInOneLoop(last, way.target())
          && !walk.contains(way.target())) {
        walk.add(way.target());
        if (close(program, walk)) {
          return true;
        }
        walk.remove(walk.size() - 1);
      }
    }
    return false;
  }

  private static Optional<CountingLoop> summarise(
      ControlGraph program, Solver solver, List<Integer> cycle) {
    Terms terms = program.terms();
    Map<Variable, Term> round = new LinkedHashMap<>();
    List<Term> stays = new ArrayList<>();
    int consumes = 0;
    for (int i = 0; i < cycle.size(); i++) {
      int state = cycle.get(i);
      consumes += program.state(state).consumes();
      round.putAll(
          program.fire(
              state,
              round,
              null,
              program.state(state).choices().stream().map(State.Choice::variable).toList()));
      List<Term> onward = new ArrayList<>();
      for (Step.Way way : program.ways(state)) {
        onward.add(
            way.target() == cycle.get((i + 1) % cycle.size()) ? way.guard() : terms.bool(false));
      }
      stays.add(new Substitution(terms, round).apply(terms.or(onward)));
    }
    Set<Variable> written = new HashSet<>(round.keySet());
    Map<Variable, Term> strides = new LinkedHashMap<>();
    Map<Variable, Term> settings = new LinkedHashMap<>();
    for (Map.Entry<Variable, Term> write : round.entrySet()) {
      Variable variable = write.getKey();
      if (!program.mattersIn(cycle.get(0), variable)) {
        continue;
      }
      if (Collections.disjoint(written, terms.variables(write.getValue()))) {
        settings.put(variable, write.getValue());
        continue;
      }
      Term stride = strideOf(terms, solver, variable, write.getValue());
      if (stride == null) {
        return Optional.empty();
      }
      strides.put(variable, stride);
    }
    List<Term> steady = new ArrayList<>();
    List<Term> bounds = new ArrayList<>();
    for (Term condition : terms.and(stays).conjuncts()) {
      if (Collections.disjoint(written, terms.variables(condition))) {
        steady.add(condition);
        continue;
      }
      Term bound = boundOf(terms, condition, strides);
      if (bound == null) {
        return Optional.empty();
      }
      bounds.add(bound);
    }
    List<Integer> exits =
        new ArrayList<>(program.ways(cycle.get(0)).stream().map(Step.Way::target).toList());
    exits.removeAll(cycle);
    boolean uniform =
        cycle.size() == 1
            && exits.size() == 1
            && strides.size() + settings.size() == written.size();
    Integer exit = uniform ? exits.get(0) : null;
    return bounds.isEmpty() || consumes == 0
        ? Optional.empty()
        : Optional.of(
            new CountingLoop(
                cycle.size(), consumes, strides, settings, terms.and(steady), bounds, exit));
  }

  /** The constant that an assignment adds to its variable, if that is what it does. */
  private static @Nullable Term strideOf(
      Terms terms, Solver solver, Variable variable, Term value) {
    if (variable.width() == Term.BOOLEAN || !terms.variables(value).equals(List.of(variable))) {
      return null;
    }
    Term stride = terms.constant(variable.width(), new Valuation(Map.of()).of(value));
    Term differs = terms.not(terms.equal(value, terms.binary(Operator.BVADD, variable, stride)));
    return solver.isTractable(differs) && !solver.satisfiable(differs) ? stride : null;
  }

  /**
   * For how many rounds a comparison holds, if its sides come closer by a constant in each. That
   * constant is measured at one point, so the bound is wrong where a side wraps round; a replay
   * then drops the path.
   */
  private static @Nullable Term boundOf(Terms terms, Term condition, Map<Variable, Term> strides) {
    boolean negated = condition.is(Operator.NOT);
    Term atom = negated ? condition.operand(0) : condition;
    boolean unequal = negated && atom.is(Operator.EQUAL) && atom.operand(0).width() > 1;
    if (!unequal && !atom.is(Operator.BVULT)) {
      return null;
    }
    Term gap = terms.binary(Operator.BVSUB, atom.operand(1), atom.operand(0));
    BigInteger growth = growthOf(gap, strides);
    if (growth.signum() == 0 || (!unequal && negated != growth.signum() > 0)) {
      return null;
    }
    int width = gap.width();
    Term one = terms.constant(width, 1);
    Term speed = terms.constant(width, growth.abs());
    Term distance =
        growth.signum() < 0 ? gap : terms.binary(Operator.BVSUB, atom.operand(0), atom.operand(1));
    if (unequal) {
      return terms.binary(Operator.BVUDIV, distance, speed);
    }
    Term slack = negated ? distance : terms.binary(Operator.BVSUB, distance, one);
    return terms.ite(
        condition,
        terms.binary(Operator.BVADD, terms.binary(Operator.BVUDIV, slack, speed), one),
        terms.constant(width, 0));
  }

  /** What a round adds to a term, with each counter far from wrapping round. */
  private static BigInteger growthOf(Term term, Map<Variable, Term> strides) {
    Map<Variable, BigInteger> before = new HashMap<>();
    Map<Variable, BigInteger> after = new HashMap<>();
    for (Map.Entry<Variable, Term> stride : strides.entrySet()) {
      Variable counter = stride.getKey();
      BigInteger quarter = BigInteger.ONE.shiftLeft(counter.width() - 2);
      before.put(counter, quarter);
      after.put(
          counter,
          Values.truncate(quarter.add(((Constant) stride.getValue()).value()), counter.width()));
    }
    BigInteger growth = new Valuation(after).of(term).subtract(new Valuation(before).of(term));
    return Values.signed(Values.truncate(growth, term.width()), term.width());
  }
}
