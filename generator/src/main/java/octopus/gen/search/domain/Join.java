package octopus.gen.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Merges what is known on two ways into one template, keeping what they share. */
public final class Join {
  /** Among more variables of one value than this, only those with one field name are paired. */
  private static final int FEW_EQUAL = 6;

  /** Among more computed values than this, none are guessed to be equal. */
  public static final int FEW_COMPUTED = 12;

  private final Terms terms;
  private final Premises old;
  private final Premises added;
  private final List<Variable> differing;

  public Join(Terms terms, Premises old, Premises added) {
    this.terms = terms;
    this.old = old;
    this.added = added;
    this.differing = old.state().bindings().differences(added.state().bindings());
  }

  /**
   * The old conjuncts that still hold, and the old equalities that do. Repeating this soon ends.
   */
  public AbstractState widened() {
    NavigableMap<Variable, Term> freed = new TreeMap<>();
    for (Variable variable : differing) {
      if (!added.imply(old.state().equation(terms, variable))) {
        freed.put(variable, variable);
      }
    }
    List<Term> facts = new ArrayList<>(old.state().facts());
    facts.removeIf(fact -> !added.imply(fact));
    // Variables that lose their values may still be equal to each other.
    Map<List<Term>, Variable> holders = new HashMap<>();
    List<Term> equalities = new ArrayList<>();
    for (Variable variable : freed.keySet()) {
      Variable first =
          holders.putIfAbsent(List.of(old.reduce(variable), added.reduce(variable)), variable);
      if (first != null) {
        equalities.add(terms.equal(first, variable));
      }
    }
    return new AbstractState(old.state().bindings().with(freed), facts, List.of())
        .and(terms, equalities);
  }

  /**
   * The equal slices, the facts and the conjuncts of the claim that hold on both ways.
   *
   * @param idle the facts of one way that are not worth trying on the other
   */
  public AbstractState shared(
      Candidates candidates, Predicate<Variable> matters, Predicate<Term> idle) {
    Bindings bindings = old.state().bindings().with(equalSlices());
    Substitution solved = new Substitution(terms, bindings);
    Set<Term> kept = new TreeSet<>();
    Set<Term> guesses = new TreeSet<>();
    for (Term fact : old.state().facts()) {
      (added.state().hasFact(fact) ? kept : guesses).add(fact);
    }
    guesses.addAll(added.state().facts());
    guesses.removeIf(idle);
    for (Variable variable : differing) {
      guesses.addAll(candidates.claimsAbout(variable));
      if (isFilling(old.reduce(variable), added.reduce(variable))) {
        continue;
      }
      for (Premises way : List.of(old, added)) {
        // A value by cases is dear to try on the other way, and is not needed if it has a twin.
        if (!way.state().bindings().valueOf(variable).is(Operator.ITE)
            || !hasTwin(variable, bindings)) {
          guesses.addAll(way.state().equation(terms, variable).conjuncts());
        }
      }
    }
    guesses.addAll(computedAlike());
    guesses.addAll(equallyFarApart(candidates));
    Set<Term> found = new TreeSet<>();
    for (Term candidate : guesses) {
      if (!kept.contains(candidate)
          && !solved.apply(candidate).isTrue()
          && holdsOnBoth(candidate)
          && allMatter(candidate, matters)) {
        found.add(candidate);
      }
    }
    Predicate<Term> known = fact -> kept.contains(fact) || found.contains(fact);
    List<Term> further = new ArrayList<>(found);
    further.addAll(equalWhereValid(old, added, candidates, known));
    further.addAll(equalWhereValid(added, old, candidates, known));
    further.removeIf(fact -> !allMatter(fact, matters));
    return new AbstractState(bindings, List.copyOf(kept), List.of()).and(terms, further);
  }

  private boolean hasTwin(Variable variable, Bindings joined) {
    for (Variable other : differing) {
      if (other.role() != variable.role()
          && joined.valueOf(other).equals(joined.valueOf(variable))) {
        return true;
      }
    }
    return false;
  }

  /** Neither way lists a formula that its equalities make true, so it has to be offered here. */
  public List<Term> thoseOnBoth(Collection<Term> formulas) {
    return formulas.stream().filter(this::holdsOnBoth).toList();
  }

  /**
   * The high and the low bits that two constants have in common, where a variable is one on each
   * way. Of a length that is tested bit by bit, these say which bits are still to come.
   */
  public List<Term> commonBits() {
    List<Term> facts = new ArrayList<>();
    for (Variable variable : differing) {
      Term a = old.reduce(variable);
      Term b = added.reduce(variable);
      for (int top = variable.width(), low; top > 0; top = low) {
        low = Math.max(cutBelow(a, top), cutBelow(b, top));
        if (terms.extract(a, top - 1, low) instanceof Constant x
            && terms.extract(b, top - 1, low) instanceof Constant y
            && !x.equals(y)) {
          BigInteger unlike = x.value().xor(y.value());
          keepBits(facts, variable, a, low, low + unlike.getLowestSetBit());
          keepBits(facts, variable, a, low + unlike.bitLength(), top);
        }
      }
    }
    return facts;
  }

  private void keepBits(List<Term> facts, Variable variable, Term value, int low, int end) {
    if (low < end) {
      facts.add(
          terms.equal(terms.extract(variable, end - 1, low), terms.extract(value, end - 1, low)));
    }
  }

  /** The two sides may compute one value in different ways, which no slice shows. */
  private List<Term> computedAlike() {
    List<Variable> computed = new ArrayList<>();
    for (Variable variable : differing) {
      if (isComputed(old.reduce(variable)) || isComputed(added.reduce(variable))) {
        computed.add(variable);
      }
    }
    return computed.size() > FEW_COMPUTED ? List.of() : Candidates.equalities(terms, computed);
  }

  /** Two totals, or the two payload offsets, may be the same amount apart on both ways. */
  private List<Term> equallyFarApart(Candidates candidates) {
    List<Variable> totals = new ArrayList<>();
    for (Variable variable : differing) {
      if (candidates.isOffset(variable)
          || Sums.isSum(old.reduce(variable))
          || Sums.isSum(added.reduce(variable))) {
        totals.add(variable);
      }
    }
    List<Term> guesses = new ArrayList<>();
    for (Variable one : totals.size() > FEW_COMPUTED ? List.<Variable>of() : totals) {
      for (Variable other : differing) {
        if (other.role() != one.role() && other.width() == one.width()) {
          old.distance(one, other, (difference, amount) -> amount.equals(added.reduce(difference)))
              .ifPresent(guesses::add);
        }
      }
    }
    return guesses;
  }

  /** Whether a value is more than a copy of some bits. */
  public static boolean isComputed(Term value) {
    for (Term part : Slice.parts(value)) {
      if (value.width() > 1 && Slice.of(part).base() instanceof Application) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsOnBoth(Term formula) {
    return !added.reduce(formula).isFalse() && old.imply(formula) && added.imply(formula);
  }

  private boolean allMatter(Term formula, Predicate<Variable> matters) {
    for (Variable variable : terms.variables(formula)) {
      if (!variable.role().isBuffer() && !matters.test(variable)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Anti-unification: two slices stay equal if they have the same value as each other on the old
   * way and on the added one. The first slice to have a pair of values stands for it.
   */
  private NavigableMap<Variable, Term> equalSlices() {
    SliceMap<List<Integer>> holders = new SliceMap<>(terms);
    NavigableMap<Variable, Term> merged = new TreeMap<>();
    for (Variable variable : differing) {
      Term a = old.state().bindings().valueOf(variable);
      Term b = added.state().bindings().valueOf(variable);
      if (variable.width() == Term.BOOLEAN || isFilling(a, b)) {
        merged.put(variable, standIn(holders, variable, a, b));
        continue;
      }
      List<Term> parts = new ArrayList<>();
      for (int top = variable.width(), low; top > 0; top = low) {
        low = Math.max(cutBelow(a, top), cutBelow(b, top));
        Term own = terms.extract(variable, top - 1, low);
        parts.add(
            standIn(holders, own, terms.extract(a, top - 1, low), terms.extract(b, top - 1, low)));
      }
      merged.put(variable, terms.concat(parts));
    }
    return merged;
  }

  /** Whether a long varbit has lost some leading zeros again, as it would on each further lap. */
  private static boolean isFilling(Term old, Term added) {
    return old.width() > Long.SIZE
        && Slice.parts(old).size() > 1
        && Slice.parts(old).get(0) instanceof Constant more
        && Slice.parts(added).get(0) instanceof Constant fewer
        && fewer.width() < more.width();
  }

  /** Where the part of a concatenation begins that holds the bit below {@code top}. */
  private static int cutBelow(Term term, int top) {
    int cut = term.width();
    for (Term part : Slice.parts(term)) {
      if (cut >= top) {
        cut -= part.width();
      }
    }
    return cut;
  }

  private Term standIn(SliceMap<List<Integer>> holders, Term own, Term a, Term b) {
    if (a.equals(b)) {
      return a;
    }
    Slice first = Slice.of(a);
    Slice second = Slice.of(b);
    // The value on the old way, that on the added one, and the shift that lines them up.
    List<Integer> pair = List.of(first.base().id(), second.base().id(), first.low() - second.low());
    holders.offer(pair, first.low(), own);
    List<Term> parts = new ArrayList<>(1);
    for (SliceMap.Range range : holders.lookUp(pair, first.low(), first.width())) {
      parts.add(Objects.requireNonNull(range.holder()));
    }
    return parts.size() == 1 ? parts.get(0) : terms.concat(parts);
  }

  /** "Equal if valid", for fields that are equal on one way and not valid on the other. */
  private List<Term> equalWhereValid(
      Premises on, Premises off, Candidates candidates, Predicate<Term> known) {
    Map<Term, Set<Variable>> byValue = new TreeMap<>();
    for (Variable variable : differing) {
      Term value = on.reduce(variable);
      if (variable.width() != Term.BOOLEAN && !value.equals(variable)) {
        Set<Variable> equal = byValue.computeIfAbsent(value, unused -> new TreeSet<>());
        equal.add(variable);
        if (value instanceof Variable representative) {
          equal.add(representative);
        }
      }
    }
    List<Term> facts = new ArrayList<>();
    for (Set<Variable> equal : byValue.values()) {
      for (Variable left : equal) {
        for (Variable right : left.role() == Role.LEFT ? equal : Set.<Variable>of()) {
          if (right.role() == Role.RIGHT
              && (equal.size() <= FEW_EQUAL || fieldName(left).equals(fieldName(right)))
              && !off.reduce(left).equals(off.reduce(right))
              && !isClaimed(left, right, candidates, known)) {
            facts.addAll(guarded(left, right, off, candidates));
          }
        }
      }
    }
    return facts;
  }

  private static String fieldName(Variable variable) {
    return variable.name().substring(variable.name().indexOf('.') + 1);
  }

  /** Whether a conjunct of the claim that is kept already speaks of both variables' values. */
  private static boolean isClaimed(
      Variable left, Variable right, Candidates candidates, Predicate<Term> known) {
    return candidates.claimsAbout(left).stream().anyMatch(known)
        && candidates.claimsAbout(right).stream().anyMatch(known);
  }

  private List<Term> guarded(Variable left, Variable right, Premises off, Candidates candidates) {
    for (Variable variable : List.of(left, right)) {
      for (Variable guard : candidates.guardsOf(variable)) {
        if (off.reduce(guard).isFalse()) {
          return List.of(terms.implies(guard, terms.equal(left, right)));
        }
      }
    }
    return List.of();
  }
}
