package octopus.gen.search.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides a formula that compares one key with constants and nothing else, as the cases of a select
 * do, by working out the ranges of values for which it holds. Splitting on each case in turn would
 * take the square of their number.
 */
final class Ranges {
  private final Slice key;

  /** Where each formula changes its truth, in order. Below the first such value it is false. */
  private final Map<Term, List<BigInteger>> changes = new HashMap<>();

  private Ranges(Slice key) {
    this.key = key;
  }

  /** Null unless the formula only compares the key, or high bits of it, with constants. */
  static @Nullable Ranges of(Term formula) {
    Slice key = null;
    for (Term part :
        Reachable.from(List.of(formula), it -> isConnective(it) ? it.operands() : List.of())) {
      if (isConnective(part)) {
        continue;
      }
      boolean compares = part.is(Operator.EQUAL) || part.is(Operator.BVULT);
      if (!compares || !(part.operand(1) instanceof Constant)) {
        return null;
      }
      Slice slice = Slice.of(part.operand(0));
      key = key == null ? slice : key;
      if (!(slice.base() instanceof Variable)
          || !slice.base().equals(key.base())
          || slice.end() != key.end()) {
        return null;
      }
      key = slice.low() < key.low() ? slice : key;
    }
    return key == null ? null : new Ranges(key);
  }

  private static boolean isConnective(Term term) {
    return term.is(Operator.NOT) || term.is(Operator.AND);
  }

  /** The least value of the key for which the formula holds. */
  Optional<Map<Variable, BigInteger>> model(Term formula) {
    List<BigInteger> values = changes(formula);
    return values.isEmpty() || values.get(0).bitLength() > key.width()
        ? Optional.empty()
        : Optional.of(Map.of((Variable) key.base(), values.get(0).shiftLeft(key.low())));
  }

  private List<BigInteger> changes(Term formula) {
    List<BigInteger> result = changes.get(formula);
    if (result == null) {
      result = isConnective(formula) ? ofConnective(formula) : ofComparison(formula);
      changes.put(formula, result);
    }
    return result;
  }

  private List<BigInteger> ofComparison(Term atom) {
    BigInteger value = ((Constant) atom.operand(1)).value();
    int free = key.width() - atom.operand(0).width();
    return atom.is(Operator.EQUAL)
        ? List.of(value.shiftLeft(free), value.add(BigInteger.ONE).shiftLeft(free))
        : List.of(BigInteger.ZERO, value.shiftLeft(free));
  }

  /** Sweeps upwards, counting the operands that hold. */
  private List<BigInteger> ofConnective(Term formula) {
    Map<BigInteger, Integer> steps = new TreeMap<>(Map.of(BigInteger.ZERO, 0));
    for (Term operand : formula.operands()) {
      int step = 1;
      for (BigInteger value : changes(operand)) {
        steps.put(value, steps.getOrDefault(value, 0) + step);
        step = -step;
      }
    }
    int needed = formula.is(Operator.NOT) ? 0 : formula.operands().size();
    List<BigInteger> result = new ArrayList<>();
    int holding = 0;
    for (Map.Entry<BigInteger, Integer> step : steps.entrySet()) {
      holding += step.getValue();
      if ((holding == needed) != (result.size() % 2 == 1)) {
        result.add(step.getKey());
      }
    }
    return result;
  }
}
