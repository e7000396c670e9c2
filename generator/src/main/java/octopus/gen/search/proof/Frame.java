package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Components;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * The parts of a claim that share no variable, such as the equality of each header. While a part
 * holds and no later state reads its variables it is <em>closed</em>: it belongs to a node's
 * formula as it stands, and the node's abstract state leaves its variables out. A step then costs
 * what it touches, and not what the claim compares.
 *
 * <p>A set of parts is given by their indices, and is never changed once it is handed over.
 */
public final class Frame {
  private final Terms terms;
  private final List<List<Term>> parts = new ArrayList<>();
  private final Map<Variable, Integer> partOf = new HashMap<>();
  private final Map<BitSet, Term> closed = new HashMap<>();
  private final Map<Term, Requirement> requirements = new HashMap<>();

  /** The conjuncts of a formula, as those that are in some part and the rest. */
  private record Requirement(Set<Term> framed, List<Term> rest) {}

  /** A frame with no parts. */
  public Frame(Terms terms) {
    this.terms = terms;
  }

  public static Frame of(Problem problem, Term claim) {
    Frame frame = new Frame(problem.terms());
    if (claim.isTrue()) {
      return frame;
    }
    for (List<Term> part : Components.of(frame.terms, claim.conjuncts())) {
      List<Variable> variables = frame.variables(part);
      boolean fits = !variables.isEmpty();
      for (Variable variable : variables) {
        fits &= !variable.role().isShared();
      }
      if (fits) {
        variables.forEach(variable -> frame.partOf.put(variable, frame.parts.size()));
        frame.parts.add(part);
      }
    }
    return frame;
  }

  public int size() {
    return parts.size();
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, parts.size());
    return all;
  }

  /** The open parts, and those that the step writes to. */
  BitSet openDuring(Step step, BitSet open) {
    BitSet during = (BitSet) open.clone();
    for (Side side : Side.values()) {
      State state = step.move(side).state();
      if (state != null && !parts.isEmpty()) {
        for (State.Assignment assignment : state.assignments()) {
          Integer part = partOf.get(assignment.variable());
          if (part != null) {
            during.set(part);
          }
        }
      }
    }
    return during;
  }

  /**
   * The parts that must stay open.
   *
   * @param mayHide whether the search knows a variable's value, and no later state reads it
   * @param holding picks the formulas that hold
   */
  BitSet stillOpen(BitSet open, Predicate<Variable> mayHide, UnaryOperator<List<Term>> holding) {
    List<Term> candidates = new ArrayList<>();
    BitSet tried = new BitSet();
    for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
      if (allPass(parts.get(i), mayHide)) {
        candidates.addAll(parts.get(i));
        tried.set(i);
      }
    }
    Set<Term> held = new HashSet<>(holding.apply(candidates));
    BitSet still = (BitSet) open.clone();
    for (int i = tried.nextSetBit(0); i >= 0; i = tried.nextSetBit(i + 1)) {
      still.set(i, !held.containsAll(parts.get(i)));
    }
    return still;
  }

  boolean hides(Variable variable, BitSet open) {
    Integer part = partOf.get(variable);
    return part != null && !open.get(part);
  }

  /** AbstractState that was kept under {@code open}, as it is when {@code wider} is open. */
  AbstractState reopened(AbstractState state, BitSet open, BitSet wider) {
    List<Term> facts = new ArrayList<>();
    for (int i = wider.nextSetBit(0); i >= 0; i = wider.nextSetBit(i + 1)) {
      if (!open.get(i)) {
        facts.addAll(parts.get(i));
      }
    }
    return state.and(terms, facts);
  }

  /** The conjunction of the parts that are not open. */
  Term closed(BitSet open) {
    Term formula = closed.get(open);
    if (formula == null) {
      List<Term> conjuncts = new ArrayList<>();
      for (int i = open.nextClearBit(0); i < parts.size(); i = open.nextClearBit(i + 1)) {
        conjuncts.addAll(parts.get(i));
      }
      formula = terms.and(conjuncts);
      closed.put(open, formula);
    }
    return formula;
  }

  /** The conjuncts of a formula that are not among the closed parts. */
  List<Term> unsettled(Term required, BitSet open) {
    if (parts.isEmpty()) {
      return required.conjuncts();
    }
    Requirement requirement = requirements.computeIfAbsent(required, this::sorted);
    List<Term> unsettled = new ArrayList<>(requirement.rest());
    for (int i = open.nextSetBit(0);
        i >= 0 && !requirement.framed().isEmpty();
        i = open.nextSetBit(i + 1)) {
      for (Term conjunct : parts.get(i)) {
        if (requirement.framed().contains(conjunct)) {
          unsettled.add(conjunct);
        }
      }
    }
    return unsettled;
  }

  private Requirement sorted(Term required) {
    Set<Term> framed = new HashSet<>(closed(new BitSet()).conjuncts());
    List<Term> rest = new ArrayList<>(required.conjuncts());
    framed.retainAll(new HashSet<>(rest));
    rest.removeIf(framed::contains);
    return new Requirement(framed, rest);
  }

  private boolean allPass(List<Term> part, Predicate<Variable> mayHide) {
    for (Term conjunct : part) {
      for (Variable variable : terms.variables(conjunct)) {
        if (!mayHide.test(variable)) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Variable> variables(List<Term> part) {
    return terms.variables(terms.and(part));
  }
}
