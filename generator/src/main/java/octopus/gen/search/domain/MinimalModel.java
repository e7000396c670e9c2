package octopus.gen.search.domain;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.search.solver.Components;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/** Makes a model easy to read: a bit stays set only if the formula needs it. */
public final class MinimalModel {
  private MinimalModel() {}

  /** A model in which no single bit can be cleared. Variables that are zero are left out. */
  public static Map<Variable, BigInteger> of(
      Terms terms, Term formula, Map<Variable, BigInteger> model) {
    Map<Variable, BigInteger> result = new HashMap<>();
    for (List<Term> component : Components.of(terms, formula.conjuncts())) {
      Term part = terms.and(component);
      Map<Variable, BigInteger> values = new HashMap<>();
      if (!new Valuation(values).holds(part)) {
        for (Variable variable : terms.variables(part)) {
          values.put(variable, model.getOrDefault(variable, BigInteger.ZERO));
        }
        boolean cleared = true;
        while (cleared) {
          cleared = false;
          for (Variable variable : terms.variables(part)) {
            cleared |= clear(part, values, variable, 0, Math.max(1, variable.width()));
          }
        }
      }
      result.putAll(values);
    }
    result.values().removeIf(value -> value.signum() == 0);
    return result;
  }

  /** Clears a range of bits if it can, and otherwise tries each half, the high one first. */
  private static boolean clear(
      Term formula, Map<Variable, BigInteger> values, Variable variable, int low, int width) {
    BigInteger old = values.getOrDefault(variable, BigInteger.ZERO);
    BigInteger cleared = old.andNot(Values.ones(width).shiftLeft(low));
    if (cleared.equals(old)) {
      return false;
    }
    values.put(variable, cleared);
    if (new Valuation(values).holds(formula)) {
      return true;
    }
    values.put(variable, old);
    if (width == 1) {
      return false;
    }
    int half = width / 2;
    boolean high = clear(formula, values, variable, low + half, width - half);
    return clear(formula, values, variable, low, half) || high;
  }
}
