package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Joins exactly what two ways know of a few flags, as a decision diagram (Bryant, 1986). If one
 * side skips a word for {@code c} and then one for {@code k}, and the other skips {@code c + k}
 * words, then after one word {@code c || k} holds, which neither way into that template says.
 */
public final class FlagJoin {
  /** A diagram over more bits than this is dear to build, and to check. */
  private static final int MOST_BITS = 12;

  private final Terms terms;
  private final Candidates candidates;
  private final Premises joined;
  private final Predicate<Variable> decides;
  private final Map<Term, Term> diagrams = new HashMap<>();

  /** The predicate says whether a later branch can depend on a variable. */
  public FlagJoin(
      Terms terms, Candidates candidates, Premises joined, Predicate<Variable> decides) {
    this.terms = terms;
    this.candidates = candidates;
    this.joined = joined;
    this.decides = decides;
  }

  /** What holds of the flags on one way or the other, and the plain join has lost. */
  public List<Term> of(Premises old, Premises added) {
    if (!candidates.hasFlags()) {
      return List.of();
    }
    Term first = lost(old);
    Term either = first.isTrue() ? first : terms.or(first, lost(added));
    int bits = either instanceof Constant ? 0 : bits(either).size();
    return bits < 2 || bits > MOST_BITS || diagram(either) instanceof Constant
        ? List.of()
        : List.of(diagram(either));
  }

  private Term lost(Premises way) {
    List<Term> lost = new ArrayList<>();
    for (Variable variable : way.state().bindings().differences(joined.state().bindings())) {
      if (candidates.hasFlags(variable) && decides.test(variable)) {
        lost.addAll(way.state().equation(terms, variable).conjuncts());
      }
    }
    for (Term fact : way.state().facts()) {
      if (!joined.state().hasFact(fact) && areFlags(fact) && anyDecides(fact)) {
        lost.add(fact);
      }
    }
    return terms.and(lost.stream().map(joined::reduce).filter(this::areFlags).toList());
  }

  /** The one that decides may be bound to the one that a fact names. */
  private boolean anyDecides(Term fact) {
    Set<Term> leaves = Leaves.of(fact);
    Bindings bindings = joined.state().bindings();
    for (int i = 0; i < bindings.size(); i++) {
      if (decides.test(bindings.variable(i)) && Leaves.overlap(bindings.value(i), leaves)) {
        return true;
      }
    }
    return terms.variables(fact).stream().anyMatch(decides);
  }

  private boolean areFlags(Term formula) {
    return terms.variables(formula).stream().noneMatch(it -> it.width() == Term.BOOLEAN)
        && terms.functions(formula).isEmpty()
        && Leaves.of(formula).stream().allMatch(candidates::areFlags);
  }

  private NavigableSet<Slice> bits(Term formula) {
    NavigableSet<Slice> bits =
        new TreeSet<>(Comparator.comparing(Slice::base).thenComparingInt(Slice::low));
    for (Term leaf : Leaves.of(formula)) {
      for (int bit = 0; bit < leaf.width(); bit++) {
        bits.add(Slice.of(terms.extract(leaf, bit, bit)));
      }
    }
    return bits;
  }

  /** Shannon's expansion. Equal terms are one object, so the result is reduced. */
  private Term diagram(Term formula) {
    Term result = formula instanceof Constant ? formula : diagrams.get(formula);
    if (result == null) {
      Slice bit = bits(formula).first();
      Term isSet =
          terms.equal(terms.extract(bit.base(), bit.low(), bit.low()), terms.constant(1, 1));
      result = terms.ite(isSet, diagram(with(formula, bit, 1)), diagram(with(formula, bit, 0)));
      diagrams.put(formula, result);
    }
    return result;
  }

  private Term with(Term formula, Slice bit, int value) {
    Term base = bit.base();
    List<Term> parts = new ArrayList<>();
    if (bit.end() < base.width()) {
      parts.add(terms.extract(base, base.width() - 1, bit.end()));
    }
    parts.add(terms.constant(1, value));
    if (bit.low() > 0) {
      parts.add(terms.extract(base, bit.low() - 1, 0));
    }
    return new Substitution(terms, Map.of(base, terms.concat(parts))).apply(formula);
  }
}
