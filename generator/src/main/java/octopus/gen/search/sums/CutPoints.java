package octopus.gen.search.sums;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Puts a fresh symbol for what two checksums or calls have in common, as the cut points of
 * equivalence checking for circuits do (Kuehlmann and Krohm, 1997). Of {@code left == a + b + c}
 * and {@code right == a + b + c + d} that leaves {@code right == left + d && left < 3 * 2^16}, so
 * that no solver has to work through the words again where the totals are folded.
 */
public final class CutPoints {
  private final Terms terms;
  private final Sums sums;
  private final Map<Term, Term> cuts = new HashMap<>();
  private final List<Term> bounds = new ArrayList<>();
  private final Map<Term, List<Term>> words = new LinkedHashMap<>();

  public CutPoints(Terms terms, Sums sums) {
    this.terms = terms;
    this.sums = sums;
  }

  /** Cuts at each checksum or call that a variable of each side holds. */
  public void atCommonValues(Map<Variable, Term> values) {
    Map<Term, Variable> holders = new HashMap<>();
    for (Map.Entry<Variable, Term> entry : values.entrySet()) {
      Term value = entry.getValue();
      if (sums.isDear(value)) {
        Variable first = holders.putIfAbsent(value, entry.getKey());
        if (first != null && first.role() != entry.getKey().role() && !cuts.containsKey(value)) {
          cuts.put(value, symbol(value));
        }
      }
    }
  }

  /**
   * Cuts at the words that several totals within some terms share.
   *
   * @param awaited the slices that a later state may still add to a total, which are left as they
   *     are
   */
  public void atCommonWords(Collection<Term> dear, Set<Term> awaited) {
    cut(totalsIn(dear), awaited, 2);
  }

  /**
   * Cuts at the words that a formula mentions only in its totals. Their sum can be any number up to
   * its bound, so nothing is lost (unconstrained terms: Brummayer, 2009).
   */
  public void atFreeWords(Term formula) {
    Map<Term, Map<Term, BigInteger>> totals = totalsIn(List.of(formula));
    Set<Term> tied = new HashSet<>();
    for (Term part :
        Reachable.from(
            List.of(formula),
            it ->
                totals.containsKey(it)
                    ? totals.get(it).keySet().stream().filter(sums::isDear).toList()
                    : sums.isDear(it) ? it.operands() : List.of())) {
      tied.addAll(sums.isDear(part) ? Set.of() : Leaves.of(part));
    }
    cut(totals, tied, 1);
  }

  /** That the words add up to the values of their symbols, the earlier taking all that they can. */
  public Term spread(Valuation values) {
    List<Term> equations = new ArrayList<>();
    for (Map.Entry<Term, List<Term>> symbol : words.entrySet()) {
      BigInteger rest = values.of(symbol.getKey());
      for (Term word : symbol.getValue()) {
        BigInteger share = rest.min(most(word)).and(most(word));
        equations.add(terms.equal(word, terms.constant(word.width(), share)));
        rest = rest.subtract(share);
      }
    }
    return terms.and(equations);
  }

  /** Makes a symbol of each set of words that the same totals have, if these are enough. */
  private void cut(Map<Term, Map<Term, BigInteger>> totals, Set<Term> awaited, int fewestTotals) {
    Map<Term, Map<Term, BigInteger>> uses = new TreeMap<>();
    for (Map.Entry<Term, Map<Term, BigInteger>> total : totals.entrySet()) {
      for (Map.Entry<Term, BigInteger> addend : total.getValue().entrySet()) {
        Term word = addend.getKey();
        if (isWord(word) && !Leaves.overlap(word, awaited)) {
          uses.computeIfAbsent(word, unused -> new TreeMap<>())
              .put(total.getKey(), addend.getValue());
        }
      }
    }
    Map<Map<Term, BigInteger>, List<Term>> groups = new LinkedHashMap<>();
    uses.forEach((word, use) -> groups.computeIfAbsent(use, it -> new ArrayList<>()).add(word));
    groups.entrySet().removeIf(it -> it.getKey().size() < fewestTotals || it.getValue().size() < 2);
    Map<Term, BigInteger> mostBefore = new HashMap<>();
    totals.forEach((total, addends) -> mostBefore.put(total, most(addends, total.width())));
    Set<Term> changed = new TreeSet<>();
    for (Map.Entry<Map<Term, BigInteger>, List<Term>> group : groups.entrySet()) {
      Term symbol = symbol(group.getValue().get(0));
      words.put(symbol, group.getValue());
      bound(symbol, group.getValue().stream().map(CutPoints::most).reduce(BigInteger::add).get());
      for (Map.Entry<Term, BigInteger> use : group.getKey().entrySet()) {
        Map<Term, BigInteger> addends = totals.getOrDefault(use.getKey(), Map.of());
        group.getValue().forEach(addends::remove);
        addends.put(symbol, use.getValue());
        changed.add(use.getKey());
      }
    }
    // An inner total comes first, so that the folded sum which an outer one adds is cut too.
    for (Term total : changed) {
      Term sum = terms.constant(total.width(), 0);
      for (Map.Entry<Term, BigInteger> addend : totals.getOrDefault(total, Map.of()).entrySet()) {
        Term factor = terms.constant(total.width(), addend.getValue());
        Term multiple = terms.binary(Operator.BVMUL, apply(addend.getKey()), factor);
        sum = terms.binary(Operator.BVADD, sum, multiple);
      }
      cuts.put(total, sums.normal(sum));
      bound(apply(total), mostBefore.getOrDefault(total, Values.ones(total.width())));
    }
  }

  /** A term with the symbols put in. */
  public Term apply(Term term) {
    return sums.isDear(term) ? sums.normal(new Substitution(terms, cuts).apply(term)) : term;
  }

  /** What the words that are cut off say of the symbols and their totals. */
  public List<Term> bounds() {
    return bounds;
  }

  /** The outermost sums that are wider than a length, and those within their addends. */
  private Map<Term, Map<Term, BigInteger>> totalsIn(Collection<Term> dear) {
    Map<Term, Map<Term, BigInteger>> totals = new TreeMap<>();
    Set<Term> seen = new HashSet<>();
    for (List<Term> pending = new ArrayList<>(dear); !pending.isEmpty(); ) {
      Term term = pending.remove(pending.size() - 1);
      if (!sums.isDear(term) || cuts.containsKey(term) || !seen.add(term)) {
        continue;
      }
      if (Sums.isTotal(term)) {
        Map<Term, BigInteger> addends = sums.addends(term, false);
        totals.put(term, addends);
        pending.addAll(addends.keySet());
      } else {
        pending.addAll(term.operands());
      }
    }
    return totals;
  }

  private boolean isWord(Term addend) {
    return !(addend instanceof Constant)
        && !sums.isDear(addend)
        && most(addend).bitLength() < addend.width();
  }

  /** The symbol is named after a term that it replaces, so no term has both. */
  private Term symbol(Term replaced) {
    return terms.variable(Role.FRESH, "cut " + replaced.id(), replaced.width());
  }

  private void bound(Term term, BigInteger most) {
    if (most.compareTo(Values.ones(term.width())) < 0) {
      Term end = terms.constant(term.width(), most.add(BigInteger.ONE));
      bounds.add(terms.binary(Operator.BVULT, term, end));
    }
  }

  /** The most that a sum can be if nothing wraps. */
  private static BigInteger most(Map<Term, BigInteger> addends, int width) {
    BigInteger most = BigInteger.ZERO;
    for (Map.Entry<Term, BigInteger> addend : addends.entrySet()) {
      most = most.add(most(addend.getKey()).multiply(Values.truncate(addend.getValue(), width)));
    }
    return most;
  }

  private static BigInteger most(Term term) {
    BigInteger most = BigInteger.ZERO;
    for (Term part : Slice.parts(term)) {
      BigInteger own = part instanceof Constant known ? known.value() : Values.ones(part.width());
      most = most.shiftLeft(part.width()).or(own);
    }
    return most;
  }
}
