package octopus.gen.search.sums;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Writes sums and exclusive ors with their operands in one order and like ones combined, so that a
 * checksum is the same term in whatever order its words were added. A solver that works bit by bit
 * takes exponential time to see that.
 */
public final class Sums {
  /** Checksums add words of this many bits. Lengths are made of narrower fields, as a rule. */
  private static final int WORD = 16;

  private final Terms terms;
  private final Map<Term, Term> results = new HashMap<>();
  private final Map<Term, Boolean> dear = new HashMap<>();
  private final Map<Map<List<Integer>, BigInteger>, Term> byWeights = new HashMap<>();
  private boolean seenDear;

  public Sums(Terms terms) {
    this.terms = terms;
  }

  public static boolean isSum(Term term) {
    return term.is(Operator.BVADD) || term.is(Operator.BVSUB) || term.is(Operator.BVXOR);
  }

  /** Whether a term is a sum that is too wide for a length, as a checksum's total is. */
  public static boolean isTotal(Term term) {
    return term.width() > 2 * WORD && (term.is(Operator.BVADD) || term.is(Operator.BVSUB));
  }

  /** Whether a formula is an equation of sums of several variables, and no total's definition. */
  public static boolean relatesCounters(Terms terms, Term formula) {
    boolean adds = false;
    for (Term side : formula.is(Operator.EQUAL) ? formula.operands() : List.<Term>of()) {
      if (side instanceof Variable && side.width() >= WORD) {
        return false;
      }
      for (Term part : Slice.parts(side)) {
        adds |= isSum(Slice.of(part).base());
      }
    }
    return adds && terms.variables(formula).size() > 2;
  }

  /** The operator that undoes one of those that make sums. */
  public static Operator inverse(Operator operator) {
    return switch (operator) {
      case BVADD -> Operator.BVSUB;
      case BVSUB -> Operator.BVADD;
      default -> operator;
    };
  }

  /** An equal term, with every sum in it in normal form. */
  public Term normal(Term term) {
    if (!(term instanceof Application application)) {
      return term;
    }
    Term result = results.get(term);
    if (result == null) {
      result = isSum(term) ? sorted(term) : ofOperands(application);
      results.put(term, result);
      seenDear |= isDearItself(result);
    }
    return result;
  }

  /**
   * The variables that hold a sum or a call which one side has worked out and the other has not
   * yet, each followed by its operands. Ways that differ in these are best kept apart.
   */
  public List<Term> owed(Map<Variable, Term> bindings) {
    Map<Term, Variable> unmatched = new LinkedHashMap<>();
    Set<Term> matched = new HashSet<>();
    for (Map.Entry<Variable, Term> bound :
        seenDear ? bindings.entrySet() : Map.<Variable, Term>of().entrySet()) {
      if (isDear(bound.getValue())) {
        Variable first = unmatched.putIfAbsent(bound.getValue(), bound.getKey());
        if (first != null && first.role() != bound.getKey().role()) {
          matched.add(bound.getValue());
        }
      }
    }
    List<Term> owed = new ArrayList<>();
    for (Map.Entry<Term, Variable> total : unmatched.entrySet()) {
      if (!matched.contains(total.getKey())) {
        owed.add(total.getValue());
        owed.addAll(terms.variables(total.getKey()));
      }
    }
    owed.removeIf(variable -> variable.width() == Term.BOOLEAN);
    return owed;
  }

  /** Whether any term so far has been dear. */
  public boolean hasSeenDear() {
    return seenDear;
  }

  /** Whether a term adds words or calls an unknown function. */
  public boolean isDear(Term term) {
    if (!seenDear || !(term instanceof Application)) {
      return false;
    }
    Boolean result = dear.get(term);
    if (result == null) {
      result = isDearItself(term);
      for (Term operand : term.operands()) {
        result |= isDear(operand);
      }
      dear.put(term, result);
    }
    return result;
  }

  private static boolean isDearItself(Term term) {
    return term.is(Operator.APPLY)
        || (isSum(term) && isWord(term.operand(0)) && isWord(term.operand(1)));
  }

  private static boolean isWord(Term term) {
    int unknown = 0;
    for (Term part : Slice.parts(term)) {
      unknown += part instanceof Constant ? 0 : part.width();
    }
    return unknown >= WORD;
  }

  private Term ofOperands(Application term) {
    List<Term> operands = new ArrayList<>(term.operands().size());
    for (Term operand : term.operands()) {
      operands.add(normal(operand));
    }
    return operands.equals(term.operands()) ? term : terms.rebuild(term, operands);
  }

  private Term sorted(Term sum) {
    int width = sum.width();
    boolean xor = sum.is(Operator.BVXOR);
    Term result = terms.constant(width, 0);
    List<Term> subtracted = new ArrayList<>();
    Map<Term, BigInteger> addends = addends(sum, xor);
    for (Map.Entry<Term, BigInteger> addend : addends.entrySet()) {
      BigInteger factor = Values.signed(Values.truncate(addend.getValue(), width), width);
      if (xor) {
        result = factor.testBit(0) ? terms.binary(Operator.BVXOR, result, addend.getKey()) : result;
        continue;
      }
      Term multiple =
          terms.binary(Operator.BVMUL, addend.getKey(), terms.constant(width, factor.abs()));
      if (factor.signum() < 0) {
        subtracted.add(multiple);
      } else {
        result = terms.binary(Operator.BVADD, result, multiple);
      }
    }
    for (Term multiple : subtracted) {
      result = terms.binary(Operator.BVSUB, result, multiple);
    }
    boolean ofWords =
        !xor && addends.keySet().stream().filter(it -> Slice.parts(it).size() > 1).count() > 1;
    Term first =
        ofWords && width > WORD ? byWeights.putIfAbsent(weights(addends, width), result) : null;
    return first == null ? result : first;
  }

  /**
   * What each bit adds to a sum, which is the same whether a word is added whole or byte by byte.
   * The constant part is under the empty list, and the width under a list of -1. A bit that cancels
   * out keeps its place, so that sums with the same weights mention the same variables.
   */
  private static Map<List<Integer>, BigInteger> weights(Map<Term, BigInteger> addends, int width) {
    Map<List<Integer>, BigInteger> weights = new HashMap<>();
    for (Map.Entry<Term, BigInteger> addend : addends.entrySet()) {
      int low = width;
      for (Term part : Slice.parts(addend.getKey())) {
        low -= part.width();
        BigInteger factor = addend.getValue().shiftLeft(low);
        boolean complemented = part.is(Operator.BVNOT);
        if (part instanceof Constant constant) {
          weights.merge(List.of(), factor.multiply(constant.value()), BigInteger::add);
          continue;
        } else if (complemented) {
          weights.merge(List.of(), factor.multiply(Values.ones(part.width())), BigInteger::add);
        }
        Slice slice = Slice.of(complemented ? part.operand(0) : part);
        for (int bit = 0; bit < slice.width(); bit++) {
          BigInteger weight = (complemented ? factor.negate() : factor).shiftLeft(bit);
          weights.merge(List.of(slice.base().id(), slice.low() + bit), weight, BigInteger::add);
        }
      }
    }
    weights.replaceAll((bit, weight) -> Values.truncate(weight, width));
    weights.put(List.of(-1), BigInteger.valueOf(width));
    return weights;
  }

  /** How often each operand occurs. The latest term goes first, so a shared one is opened once. */
  public Map<Term, BigInteger> addends(Term sum, boolean xor) {
    NavigableMap<Term, BigInteger> open = new TreeMap<>(Map.of(sum, BigInteger.ONE));
    Map<Term, BigInteger> addends = new TreeMap<>();
    while (!open.isEmpty()) {
      Map.Entry<Term, BigInteger> next = open.pollLastEntry();
      Term term = next.getKey();
      BigInteger factor = next.getValue();
      if (isSum(term) && term.is(Operator.BVXOR) == xor) {
        add(open, term.operand(0), factor);
        add(open, term.operand(1), term.is(Operator.BVSUB) ? factor.negate() : factor);
      } else if (xor || !openShifted(term, factor, addends)) {
        add(addends, normal(term), factor);
      }
    }
    return addends;
  }

  /**
   * Takes apart a value that ends in constant bits, in which the simplifier may have hidden a sum:
   * {@code (a + b) ++ 1} is {@code (a ++ 0) + (b ++ 0) + 1}. Returns false for any other value.
   */
  private boolean openShifted(Term term, BigInteger factor, Map<Term, BigInteger> addends) {
    List<Term> parts = Slice.parts(term);
    if (parts.size() < 2 || !(parts.get(parts.size() - 1) instanceof Constant low)) {
      return false;
    }
    Term zeros = terms.constant(low.width(), 0);
    Term high = terms.extract(term, term.width() - 1, low.width());
    for (Map.Entry<Term, BigInteger> inner : addends(high, false).entrySet()) {
      add(addends, terms.concat(inner.getKey(), zeros), factor.multiply(inner.getValue()));
    }
    add(addends, terms.constant(term.width(), low.value()), factor);
    return true;
  }

  private static void add(Map<Term, BigInteger> factors, Term term, BigInteger factor) {
    factors.put(term, factors.getOrDefault(term, BigInteger.ZERO).add(factor));
  }
}
