package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.search.product.Product;
import octopus.gen.search.sums.Leaves;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** What the claim and the legends suggest about the invariants of a proof. Nothing rests on it. */
public final class Candidates {
  private final Product product;
  private final Terms terms;
  private final Map<Variable, List<Term>> claimed = new HashMap<>();
  private final Map<Variable, List<Variable>> guards = new HashMap<>();
  private final Set<Variable> indices = new HashSet<>();
  private final Set<Variable> selectors = new TreeSet<>();
  private final Set<Variable> totals = new TreeSet<>();
  private final Set<Variable> offsets = new HashSet<>();

  /** By the name of a variable, the bits that a branch of either side tests by themselves. */
  private final Map<String, BitSet> flags = new HashMap<>();

  public Candidates(Product product) {
    Problem problem = product.problem();
    this.product = product;
    this.terms = problem.terms();
    Set<Term> conjuncts = new TreeSet<>();
    for (Term required : product.requirements()) {
      conjuncts.addAll(required.conjuncts());
    }
    for (Term conjunct : conjuncts) {
      for (Variable variable : problem.terms().variables(conjunct)) {
        append(claimed, variable, conjunct);
      }
    }
    for (Side side : Side.values()) {
      BitSet seen = new BitSet();
      for (State state : problem.side(side).states()) {
        for (State.Assignment assignment : state.assignments()) {
          noteDistances(assignment.value(), seen);
          if (Sums.isTotal(assignment.value())) {
            totals.add(assignment.variable());
          }
        }
        state.branches().forEach(branch -> noteFlags(branch.guard()));
      }
      Legend legend = problem.side(side).legend();
      indices.addAll(legend.indices());
      for (Legend.Header header : legend.headers()) {
        if (header.path().endsWith("]")) {
          selectors.add(header.valid());
        }
      }
      if (legend.offset() != null) {
        offsets.add(legend.offset());
        totals.remove(legend.offset());
      }
      for (Legend.Field field : legend.fields()) {
        if (field.header() != null) {
          append(guards, field.value(), field.header().valid());
          if (field.length() != null) {
            append(guards, field.length(), field.header().valid());
          }
        }
        if (field.written() != null) {
          append(guards, field.value(), field.written());
        }
      }
    }
  }

  /** The conjuncts of the claim that mention a variable. */
  public List<Term> claimsAbout(Variable variable) {
    return claimed.getOrDefault(variable, List.of());
  }

  /** The flags that say whether a variable holds anything of interest. */
  public List<Variable> guardsOf(Variable variable) {
    return guards.getOrDefault(variable, List.of());
  }

  /** The variables in which checksums are summed. */
  public Set<Variable> totals() {
    return totals;
  }

  /** Whether a variable counts the bits that its side has consumed. */
  boolean isOffset(Variable variable) {
    return offsets.contains(variable);
  }

  /**
   * The equations of the stack indices that are known, and of what a later state selects bits by:
   * the validity of an element of a stack, or a distance that it shifts by, such as the length of a
   * varbit that it sums. Their values are best kept apart.
   */
  public List<Term> indicesIn(Template template, AbstractState state) {
    List<Term> known = new ArrayList<>();
    for (Variable index : indices) {
      if (state.bindings().get(index) instanceof Constant value) {
        known.add(terms.equal(index, value));
      }
    }
    for (Variable selector : selectors) {
      if (state.bindings().get(selector) instanceof Constant value
          && product.isReadAt(template).test(selector)) {
        known.add(terms.equal(selector, value));
      }
    }
    return known;
  }

  boolean hasFlags() {
    return !flags.isEmpty();
  }

  boolean hasFlags(Variable variable) {
    return flags.containsKey(variable.name());
  }

  /** Whether each bit of a slice of a variable is a flag. */
  boolean areFlags(Term leaf) {
    Slice slice = Slice.of(leaf);
    BitSet bits = flags.get(((Variable) slice.base()).name());
    return bits != null && bits.nextClearBit(slice.low()) >= slice.end();
  }

  private void noteFlags(Term guard) {
    for (Term leaf : Leaves.of(guard)) {
      Slice slice = Slice.of(leaf);
      if (slice.width() == 1) {
        flags
            .computeIfAbsent(((Variable) slice.base()).name(), it -> new BitSet())
            .set(slice.low());
      }
    }
  }

  private void noteDistances(Term term, BitSet seen) {
    if (term instanceof Application && !seen.get(term.id())) {
      seen.set(term.id());
      if (term.is(Operator.BVSHL) || term.is(Operator.BVLSHR)) {
        selectors.addAll(terms.variables(term.operand(1)));
      }
      for (Term operand : term.operands()) {
        noteDistances(operand, seen);
      }
    }
  }

  /** Each equality between a left variable and a right one of its width. */
  public static List<Term> equalities(Terms terms, Collection<Variable> variables) {
    List<Term> guesses = new ArrayList<>();
    for (Variable left : variables) {
      for (Variable right : variables) {
        if (left.role() == Role.LEFT
            && right.role() == Role.RIGHT
            && left.width() == right.width()) {
          guesses.add(terms.equal(left, right));
        }
      }
    }
    return guesses;
  }

  private static <T> void append(Map<Variable, List<T>> lists, Variable key, T value) {
    lists.putIfAbsent(key, new ArrayList<>(1));
    Objects.requireNonNull(lists.get(key)).add(value);
  }
}
