package octopus.gen.search.solver;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/** Looks for a model by evaluation: a few guesses, or every case where few bits matter. */
final class Trials {
  private static final int GUESSES = 4;

  private final Term formula;
  private final List<Variable> variables;
  private final Map<Variable, BigInteger> bitsRead = new LinkedHashMap<>();

  Trials(Terms terms, Term formula) {
    this.formula = formula;
    this.variables = terms.variables(formula);
  }

  Optional<Map<Variable, BigInteger>> guess() {
    Random random = new Random(variables.size());
    Map<Variable, BigInteger> values = new HashMap<>();
    for (int i = 0; i < GUESSES; i++) {
      if (new Valuation(values).holds(formula)) {
        return Optional.of(values);
      }
      for (Variable variable : variables) {
        values.put(variable, new BigInteger(Math.max(1, variable.width()), random));
      }
    }
    return Optional.empty();
  }

  /** Whether the formula reads at most so many bits; if so, {@link #exhaust} may be called. */
  boolean areFew(int bits) {
    if (variables.size() > bits) {
      return false;
    }
    for (Variable variable : variables) {
      if (variable.role() == Role.FUNCTION) {
        return false;
      }
    }
    noteBitsRead(formula, new HashSet<>());
    return countBitsRead() <= bits;
  }

  /** How many cases {@link #exhaust} tries at most. */
  int count() {
    return 1 << countBitsRead();
  }

  Optional<Map<Variable, BigInteger>> exhaust() {
    int cases = count();
    for (int number = 0; number < cases; number++) {
      Map<Variable, BigInteger> values = spread(number);
      if (new Valuation(values).holds(formula)) {
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  private int countBitsRead() {
    int count = 0;
    for (BigInteger mask : bitsRead.values()) {
      count += mask.bitCount();
    }
    return count;
  }

  private void noteBitsRead(Term term, Set<Term> seen) {
    Slice slice = Slice.of(term);
    if (slice.base() instanceof Variable variable) {
      BigInteger mask = Values.ones(Math.max(1, slice.width())).shiftLeft(slice.low());
      bitsRead.merge(variable, mask, BigInteger::or);
    } else if (seen.add(term)) {
      for (Term operand : term.operands()) {
        noteBitsRead(operand, seen);
      }
    }
  }

  /** Deals the bits of a number out to the bits that are read. */
  private Map<Variable, BigInteger> spread(int number) {
    Map<Variable, BigInteger> values = new HashMap<>();
    int rest = number;
    for (Map.Entry<Variable, BigInteger> entry : bitsRead.entrySet()) {
      BigInteger value = BigInteger.ZERO;
      for (BigInteger mask = entry.getValue(); mask.signum() != 0; rest >>= 1) {
        int bit = mask.getLowestSetBit();
        mask = mask.clearBit(bit);
        value = (rest & 1) == 0 ? value : value.setBit(bit);
      }
      values.put(entry.getKey(), value);
    }
    return values;
  }
}
