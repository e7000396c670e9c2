package octopus.gen.search.affine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Bindings;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** What the two automata count with, read off their assignments and guards wherever they stand. */
public final class Counters {
  /** A wider variable is an address or a checksum's total, and no count. */
  static final int WIDEST = 32;

  /** A value that is computed from more fields than this is a checksum, and no length. */
  static final int MOST_OPERANDS = 4;

  /** A slice of no more bits than this counts as flags. */
  private static final int WIDEST_FLAGS = 3;

  private final Terms terms;
  private final Set<Variable> counters = new TreeSet<>();
  private final Set<Term> operands = new TreeSet<>();
  private final Set<Term> comparisons = new TreeSet<>();
  private final Map<Integer, List<BigInteger>> constants = new HashMap<>();
  private final Map<Variable, Set<Variable>> sources = new HashMap<>();
  private final Map<Variable, List<Term>> starts = new HashMap<>();
  private final Set<Variable> relevant = new TreeSet<>();

  public Counters(Problem problem) {
    terms = problem.terms();
    Set<Variable> roots = new TreeSet<>();
    Set<Term> atoms = new TreeSet<>();
    Set<Term> seen = new HashSet<>();
    for (Side side : Side.values()) {
      for (State state : problem.side(side).states()) {
        for (State.Assignment assignment : state.assignments()) {
          Variable variable = assignment.variable();
          sources
              .computeIfAbsent(variable, unused -> new TreeSet<>())
              .addAll(terms.variables(assignment.value()));
          if (terms.variables(assignment.value()).stream()
              .allMatch(it -> it.role() == variable.role() && !it.equals(variable))) {
            starts.computeIfAbsent(variable, unused -> new ArrayList<>()).add(assignment.value());
          }
          if (variable.width() <= WIDEST && isArithmetic(assignment.value())) {
            counters.add(variable);
            noteOperands(assignment.value());
          }
        }
        for (State.Branch branch : state.branches()) {
          roots.addAll(terms.variables(branch.guard()));
          collectAtoms(branch.guard(), atoms, seen);
        }
      }
      problem.side(side).legend().indices().forEach(counters::remove);
      roots.addAll(problem.side(side).legend().indices());
    }
    atoms.forEach(this::noteAtom);
    counters.forEach(counter -> starts(counter).forEach(this::noteOperands));
    roots.addAll(counters);
    makeRelevant(roots);
  }

  /** Adds variables and all that they are computed from. Returns whether any of them is new. */
  boolean makeRelevant(Collection<Variable> variables) {
    Set<Variable> all = Reachable.from(variables, it -> sources.getOrDefault(it, Set.of()));
    all.removeIf(
        it -> it.role() == Role.WINDOW || it.role() == Role.CHOSEN || it.role().isBuffer());
    return relevant.addAll(all);
  }

  /** The live counters that are neither known, nor tied to one variable of the other side. */
  public Set<Variable> loose(AbstractState state, Predicate<Variable> matters) {
    Set<Variable> loose = new HashSet<>(counters);
    loose.removeIf(matters.negate());
    Bindings bindings = state.bindings();
    for (int i = 0; i < bindings.size() && !loose.isEmpty(); i++) {
      Variable bound = bindings.variable(i);
      List<Variable> free = terms.variables(bindings.value(i));
      if (free.isEmpty() || (free.size() == 1 && areTwins(free.get(0), bound))) {
        loose.remove(bound);
        free.forEach(loose::remove);
      }
    }
    return loose;
  }

  /**
   * Whether it is enough to know that two variables are equal. Counters also need a bound if they
   * wrap at different values, or if one is tested with {@code ==} and the other with {@code >=}.
   */
  private boolean areTwins(Variable one, Variable other) {
    return one.role() != other.role()
        && (!counters.contains(one)
            || (one.width() == other.width() && tests(one).equals(tests(other))));
  }

  private List<Operator> tests(Variable counter) {
    return comparisons.stream()
        .filter(it -> terms.variables(it).contains(counter))
        .map(it -> ((Application) it).operator())
        .sorted()
        .toList();
  }

  public boolean isEmpty() {
    return counters.isEmpty();
  }

  /** The variables that are given sums, differences or products, other than stack indices. */
  Set<Variable> all() {
    return counters;
  }

  /** The values that a variable is given from the rest of its store. */
  List<Term> starts(Variable variable) {
    return starts.getOrDefault(variable, List.of());
  }

  /** The slices that counters are computed from or compared with. */
  Set<Term> operands() {
    return operands;
  }

  /** The equalities and inequalities in guards that mention a counter. */
  Set<Term> comparisons() {
    return comparisons;
  }

  /** The variables on which the counters and the branches depend, and those that were added. */
  Set<Variable> relevant() {
    return relevant;
  }

  /** The constants that guards compare values of some width with. */
  List<BigInteger> constants(int width) {
    return constants.getOrDefault(width, List.of());
  }

  private static boolean isArithmetic(Term value) {
    if (value.is(Operator.BVADD) || value.is(Operator.BVSUB) || value.is(Operator.BVMUL)) {
      return true;
    }
    if (value.is(Operator.ITE)) {
      return isArithmetic(value.operand(1)) || isArithmetic(value.operand(2));
    }
    boolean cuts = value.is(Operator.CONCAT) || value.is(Operator.EXTRACT);
    return cuts && value.operands().stream().anyMatch(Counters::isArithmetic);
  }

  private static void collectAtoms(Term formula, Set<Term> atoms, Set<Term> seen) {
    if (formula.is(Operator.NOT) || formula.is(Operator.AND)) {
      if (seen.add(formula)) {
        formula.operands().forEach(it -> collectAtoms(it, atoms, seen));
      }
    } else if (formula.operands().size() == 2 && formula.operand(0).width() != Term.BOOLEAN) {
      atoms.add(formula);
    }
  }

  private void noteAtom(Term atom) {
    if (atom.operand(1) instanceof Constant constant) {
      constants
          .computeIfAbsent(constant.width(), unused -> new ArrayList<>())
          .add(constant.value());
    }
    if (!Collections.disjoint(counters, terms.variables(atom))) {
      comparisons.add(atom);
      noteOperands(atom);
    }
  }

  private void noteOperands(Term term) {
    Set<Term> leaves = Leaves.of(term);
    if (leaves.size() <= MOST_OPERANDS) {
      operands.addAll(leaves);
    } else if (hasFewOperands(term)) {
      // Simplification joins the flags a[1] * 2 + a[0], which the other side tests one by one.
      for (Term leaf : leaves) {
        for (int bit = 0; bit < leaf.width() && leaf.width() <= WIDEST_FLAGS; bit++) {
          operands.add(terms.extract(leaf, bit, bit));
        }
      }
    }
  }

  /** Whether a value can be a length. Flags do not count, since a length may sum many. */
  static boolean hasFewOperands(Term value) {
    return Leaves.of(value).stream().filter(it -> it.width() > WIDEST_FLAGS).count()
        <= MOST_OPERANDS;
  }
}
