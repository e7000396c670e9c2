package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates terms. It remembers results, so the values it is given must not change meanwhile. */
public final class Valuation {
  private final Map<Variable, BigInteger> values;
  private final Map<Term, BigInteger> results = new HashMap<>();

  /** A variable that has no value is zero or false, and such a function gives zero. */
  public Valuation(Map<Variable, BigInteger> values) {
    this.values = values;
  }

  public boolean holds(Term formula) {
    return of(formula).signum() != 0;
  }

  public BigInteger of(Term term) {
    if (term instanceof Constant constant) {
      return constant.value();
    }
    if (term instanceof Variable variable) {
      return values.getOrDefault(variable, BigInteger.ZERO);
    }
    BigInteger result = results.get(term);
    if (result == null) {
      result = compute((Application) term);
      results.put(term, result);
    }
    return result;
  }

  private BigInteger compute(Application term) {
    Term first = term.operand(0);
    return switch (term.operator()) {
      case NOT -> Values.of(!holds(first));
      case AND -> Values.of(allHold(term.operands()));
      case EQUAL -> Values.of(of(first).equals(of(term.operand(1))));
      case ITE -> of(term.operand(holds(first) ? 1 : 2));
      case CONCAT -> joined(term.operands());
      case EXTRACT -> Values.truncate(of(first).shiftRight(term.low()), term.width());
      case SIGN_EXTEND -> Values.truncate(Values.signed(of(first), first.width()), term.width());
      case APPLY -> FunctionValues.result(term, this::of);
      case BVNOT -> of(first).xor(Values.ones(term.width()));
      default -> Values.binary(term.operator(), of(first), of(term.operand(1)), first.width());
    };
  }

  private boolean allHold(List<Term> formulas) {
    for (Term formula : formulas) {
      if (!holds(formula)) {
        return false;
      }
    }
    return true;
  }

  private BigInteger joined(List<Term> parts) {
    BigInteger value = BigInteger.ZERO;
    for (Term part : parts) {
      value = value.shiftLeft(part.width()).or(of(part));
    }
    return value;
  }
}
