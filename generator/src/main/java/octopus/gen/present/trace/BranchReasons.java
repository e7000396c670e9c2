package octopus.gen.present.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/** Works out why one firing took the branch that it did. */
public final class BranchReasons {
  private final Terms terms;
  private final TracedStore store;
  private final SymbolicStore symbols;
  private final Valuation valuation;
  private final Substitution symbolic;
  private final Map<Term, Term> resolved = new HashMap<>();
  private final Set<Term> reasons = new HashSet<>();
  private final List<Atom> atoms = new ArrayList<>();
  private final Support support;

  /** The stores are those after the firing's assignments. */
  BranchReasons(Terms terms, TracedStore store, SymbolicStore symbols) {
    this.terms = terms;
    this.store = store;
    this.symbols = symbols;
    this.valuation = store.valuation();
    this.symbolic = symbols.substitution();
    this.support = new Support(valuation);
  }

  /** Where a firing's choice is written: at the branch that it took, or the last that it tried. */
  public static Position position(State state, Run.Firing firing) {
    int tried = tried(state, firing);
    return tried == 0 ? state.origin().position() : state.branches().get(tried - 1).position();
  }

  private static int tried(State state, Run.Firing firing) {
    return firing.branch() < 0 ? state.branches().size() : firing.branch() + 1;
  }

  Decision decision(int index, int hop, State state, Run.Firing firing) {
    List<Guard> guards = new ArrayList<>();
    List<Term> conditions = new ArrayList<>();
    Set<Variable> subject = new HashSet<>();
    Map<Variable, Write> writes = new HashMap<>();
    int tried = tried(state, firing);
    for (State.Branch branch : state.branches()) {
      Guard guard = guard(branch.guard(), branch.position());
      if (guards.size() < tried) {
        boolean taken = guards.size() == firing.branch();
        conditions.add(taken ? guard.symbolic() : terms.not(guard.symbolic()));
      }
      guards.add(guard);
      subject.addAll(terms.variables(guard.symbolic()));
      for (Variable variable : terms.variables(guard.written())) {
        Write write = store.write(variable);
        if (write != null) {
          writes.put(variable, write);
        }
      }
    }
    // A state that only branches has the place of its select, where the keys are written.
    boolean onlyBranches = state.needs() == 0 && state.assignments().isEmpty();
    for (State.Branch branch : nearestFirst(state.branches().subList(0, tried))) {
      explain(branch.guard(), branch.position());
      symbols.noteReads(
          support.variables(), onlyBranches ? state.origin().position() : branch.position());
    }
    List<Fact> facts = store.facts(support, null);
    if (facts.isEmpty() && !support.slices().isEmpty()) {
      // An empty value set fails whatever the key is, but the key is what a reader looks for.
      for (Variable key : new TreeSet<>(writes.keySet())) {
        support.add(key);
      }
      facts = store.facts(support, null);
    }
    return new Decision(
        index,
        hop,
        position(state, firing),
        firing.cursor() + state.consumes(),
        firing,
        guards,
        atoms,
        terms.and(conditions),
        subject,
        writes,
        facts);
  }

  /** The case that only just failed tells which key is to blame, and often explains the others. */
  private List<State.Branch> nearestFirst(List<State.Branch> branches) {
    List<State.Branch> near = new ArrayList<>();
    List<State.Branch> far = new ArrayList<>();
    for (State.Branch branch : branches) {
      int failing = 0;
      for (Term conjunct : branch.guard().conjuncts()) {
        failing += valuation.holds(conjunct) ? 0 : 1;
      }
      (failing > 1 ? far : near).add(branch);
    }
    near.addAll(far);
    return near;
  }

  private void explain(Term formula, Position position) {
    if (formula instanceof Constant || !reasons.add(formula)) {
      return;
    }
    if (formula.is(Operator.NOT)) {
      explain(formula.operand(0), position);
    } else if (formula.is(Operator.ITE)) {
      explain(formula.operand(valuation.holds(formula.operand(0)) ? 1 : 2), position);
      explain(formula.operand(0), position);
    } else if (!formula.is(Operator.AND)) {
      support.add(formula);
      BitSet bits = new BitSet();
      for (Slice slice : new Support(valuation).add(formula).slices()) {
        bits.or(symbols.bits(symbols.of(slice)));
      }
      atoms.add(new Atom(guard(formula, position), valuation.holds(formula), bits));
    } else if (valuation.holds(formula)) {
      for (Term conjunct : formula.operands()) {
        explain(conjunct, position);
      }
    } else {
      explain(Support.falseConjunct(formula, valuation, reasons), position);
    }
  }

  private Guard guard(Term formula, Position position) {
    return new Guard(resolved(formula), symbolic.apply(formula), position);
  }

  /** A conditional that picks a value, as an index into a stack does, is no part of the test. */
  private Term resolved(Term term) {
    Term arm = term.width() == Term.BOOLEAN ? term : Support.chosenArm(term, valuation);
    if (!(arm instanceof Application application)) {
      return arm;
    }
    Term result = resolved.get(arm);
    if (result == null) {
      List<Term> operands = new ArrayList<>();
      for (Term operand : arm.operands()) {
        operands.add(resolved(operand));
      }
      result = operands.equals(arm.operands()) ? arm : terms.rebuild(application, operands);
      result = result instanceof Constant ? arm : result;
      resolved.put(arm, result);
    }
    return result;
  }
}
