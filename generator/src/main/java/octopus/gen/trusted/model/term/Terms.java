package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes terms, simplifying as it goes. Terms of two factories do not mix, and a factory belongs to
 * one thread. Operands of the wrong width are a fault of the caller and throw.
 */
public final class Terms {
  private final Table table = new Table();
  private final Constant falsity = table.constant(Term.BOOLEAN, BigInteger.ZERO);
  private final Constant truth = table.constant(Term.BOOLEAN, BigInteger.ONE);
  private final LogicRules logic = new LogicRules(this, table);
  private final ComparisonRules comparisons = new ComparisonRules(this, table);
  private final SliceRules slices = new SliceRules(this, table);
  private final ArithmeticRules arithmetic = new ArithmeticRules(this, table);
  private final Map<Term, List<Variable>> mentioned = new HashMap<>();

  /** How many terms exist; every id is below this. */
  public int size() {
    return table.size();
  }

  public Constant bool(boolean value) {
    return value ? truth : falsity;
  }

  /**
   * The low {@code width} bits of a number in two's complement; at width 0, whether it is not 0.
   */
  public Constant constant(int width, BigInteger number) {
    return width == Term.BOOLEAN
        ? bool(number.signum() != 0)
        : table.constant(width, Values.truncate(number, width));
  }

  public Constant constant(int width, long number) {
    return constant(width, BigInteger.valueOf(number));
  }

  public Variable variable(Role role, String name, int width) {
    return table.variable(role, name, width);
  }

  /** The bits that a state needs, the earliest most significant. */
  public Variable window(int needs) {
    return variable(Role.WINDOW, "", needs);
  }

  public Term not(Term formula) {
    return logic.not(formula);
  }

  public Term and(Term a, Term b) {
    return logic.and(List.of(a, b));
  }

  public Term and(List<Term> formulas) {
    return logic.and(formulas);
  }

  public Term or(Term a, Term b) {
    return not(and(not(a), not(b)));
  }

  public Term or(List<Term> formulas) {
    List<Term> negated = new ArrayList<>(formulas.size());
    for (Term formula : formulas) {
      negated.add(not(formula));
    }
    return not(and(negated));
  }

  public Term implies(Term premise, Term conclusion) {
    return not(and(premise, not(conclusion)));
  }

  /** Equality of two Booleans, or of two bit-vectors of one width. */
  public Term equal(Term a, Term b) {
    requireSameWidth(a, b);
    return a.width() == Term.BOOLEAN ? logic.iff(a, b) : comparisons.equal(a, b);
  }

  public Term ite(Term condition, Term then, Term otherwise) {
    requireSameWidth(condition, truth);
    requireSameWidth(then, otherwise);
    return logic.ite(condition, then, otherwise);
  }

  /** One or more bit-vectors joined, the most significant first. */
  public Term concat(List<Term> parts) {
    return slices.concat(parts);
  }

  public Term concat(Term high, Term low) {
    return slices.concat(List.of(high, low));
  }

  public Term extract(Term term, int high, int low) {
    if (low < 0 || high < low || high >= term.width()) {
      throw new IllegalArgumentException("bits " + high + ":" + low + " of " + term.width());
    }
    return slices.extract(term, low, high - low + 1);
  }

  /** Cuts or extends a bit-vector to {@code width} bits, with its sign or with zeros. */
  public Term resize(Term term, int width, boolean signed) {
    if (width <= term.width()) {
      return extract(term, width - 1, 0);
    }
    return signed
        ? slices.signExtend(term, width)
        : concat(constant(width - term.width(), 0), term);
  }

  public Term bvnot(Term term) {
    return arithmetic.complement(term);
  }

  /** Applies one of the operators from {@code BVAND} on, to bit-vectors of one width. */
  public Term binary(Operator operator, Term a, Term b) {
    requireSameWidth(a, b);
    boolean compares = operator == Operator.BVULT || operator == Operator.BVSLT;
    if (a instanceof Constant x && b instanceof Constant y) {
      BigInteger value = Values.binary(operator, x.value(), y.value(), a.width());
      return constant(compares ? Term.BOOLEAN : a.width(), value);
    }
    return compares ? comparisons.less(operator, a, b) : arithmetic.binary(operator, a, b);
  }

  /**
   * An unknown function of one or more arguments, whose result is a bit-vector. A name must always
   * be given the same widths.
   */
  public Term apply(String function, int width, List<Term> arguments) {
    List<Term> operands = new ArrayList<>(arguments.size() + 1);
    operands.add(variable(Role.FUNCTION, function, width));
    operands.addAll(arguments);
    return table.application(Operator.APPLY, width, 0, operands);
  }

  /** The unknown functions that a term applies. */
  public List<Variable> functions(Term term) {
    List<Variable> functions = new ArrayList<>();
    for (Variable variable : variables(term)) {
      if (variable.role() == Role.FUNCTION) {
        functions.add(variable);
      }
    }
    return functions;
  }

  /** The same operation on other operands. */
  public Term rebuild(Application term, List<Term> operands) {
    Term first = operands.get(0);
    return switch (term.operator()) {
      case NOT -> not(first);
      case AND -> and(operands);
      case EQUAL -> equal(first, operands.get(1));
      case ITE -> ite(first, operands.get(1), operands.get(2));
      case CONCAT -> concat(operands);
      case EXTRACT -> slices.extract(first, term.low(), term.width());
      case SIGN_EXTEND -> slices.signExtend(first, term.width());
      case APPLY -> {
        if (!first.equals(term.operand(0))) {
          throw new IllegalArgumentException(term.operand(0) + " cannot be replaced");
        }
        yield table.application(Operator.APPLY, term.width(), 0, operands);
      }
      case BVNOT -> bvnot(first);
      default -> binary(term.operator(), first, operands.get(1));
    };
  }

  /** The variables that a term mentions, in the order of their ids. */
  public List<Variable> variables(Term term) {
    if (term instanceof Constant) {
      return List.of();
    }
    List<Variable> found = mentioned.get(term);
    if (found == null) {
      found = collectVariables(term);
      mentioned.put(term, found);
    }
    return found;
  }

  private List<Variable> collectVariables(Term root) {
    List<Variable> found = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (term instanceof Variable variable) {
        found.add(variable);
      }
      List<Variable> known = term instanceof Application ? mentioned.get(term) : null;
      for (Term operand : known == null ? term.operands() : known) {
        if (seen.add(operand)) {
          pending.push(operand);
        }
      }
    }
    Collections.sort(found);
    return List.copyOf(found);
  }

  private static void requireSameWidth(Term a, Term b) {
    if (a.width() != b.width()) {
      throw new IllegalArgumentException("widths " + a.width() + " and " + b.width());
    }
  }
}
