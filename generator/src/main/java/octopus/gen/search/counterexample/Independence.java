package octopus.gen.search.counterexample;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a counterexample stands whatever the unknown functions are. Both sides run on its
 * packet with only the functions left as symbols, down every path that these allow.
 */
public final class Independence {
  /** The most forks of one side. Each call that decides a branch can double the paths. */
  private static final int FORKS = 64;

  private final Problem problem;
  private final Terms terms;
  private final Solver solver;
  private final Map<Side, Boolean> applies = new HashMap<>();

  /** A run so far, over the functions alone. */
  private record Branching(
      int state, int cursor, int fired, Term condition, Map<Variable, Term> store) {}

  public Independence(Problem problem, Solver solver) {
    this.problem = problem;
    this.terms = problem.terms();
    this.solver = solver;
  }

  /**
   * Whether bounded effort shows that the claim fails on its packet and values for every choice of
   * the functions.
   */
  public boolean holdsOf(Evidence.Counterexample example) {
    return relianceOf(example) == null;
  }

  /** Null if {@link #holdsOf} it. Values of functions among its initial values are ignored. */
  @Nullable Reliance relianceOf(Evidence.Counterexample example) {
    if (!applies(Side.LEFT) && !applies(Side.RIGHT)) {
      return null;
    }
    Set<Variable> deciding = new LinkedHashSet<>();
    List<Branching> lefts = ends(Side.LEFT, example, deciding);
    List<Branching> rights = ends(Side.RIGHT, example, deciding);
    if (lefts.isEmpty() || rights.isEmpty()) {
      return new Reliance(deciding, Set.of(), true, Map.of());
    }
    List<Term> escapes = new ArrayList<>();
    Set<String> outputs = new LinkedHashSet<>();
    boolean decidesOutcome = false;
    for (Branching left : lefts) {
      for (Branching right : rights) {
        Term both = terms.and(left.condition(), right.condition());
        if (!mayHold(both)) {
          continue;
        }
        Map<Variable, Term> stores = new HashMap<>(left.store());
        stores.putAll(right.store());
        Substitution last = new Substitution(terms, stores);
        boolean leftAccepts = left.state() == Automaton.ACCEPT;
        boolean rightAccepts = right.state() == Automaton.ACCEPT;
        boolean level = left.cursor() == right.cursor();
        Term required = problem.claim().required(terms, leftAccepts, rightAccepts, level);
        Term holds = last.apply(required);
        escapes.add(terms.and(both, holds));
        if (Claim.Case.of(leftAccepts, rightAccepts, level) == Claim.Case.DISAGREE) {
          decidesOutcome |= !holds.isTrue();
        } else if (!holds.isTrue()) {
          addOutputs(both, last, outputs);
        }
      }
    }
    Term escape = terms.or(escapes);
    if (!mayHold(escape)) {
      return null;
    }
    deciding.addAll(terms.functions(escape));
    return new Reliance(
        deciding,
        outputs,
        decidesOutcome,
        solver.isTractable(escape) ? solver.model(escape).orElseThrow() : Map.of());
  }

  private void addOutputs(Term condition, Substitution last, Set<String> outputs) {
    for (Claim.Output output : problem.claim().outputs()) {
      if (mayHold(terms.and(condition, terms.not(last.apply(output.agrees()))))) {
        outputs.add(output.leftPath());
      }
    }
  }

  /**
   * Every way in which a side can end, or none if there are too many. It notes the functions that
   * decide a branch.
   */
  private List<Branching> ends(Side side, Evidence.Counterexample example, Set<Variable> deciding) {
    Automaton automaton = problem.side(side);
    List<Map<Variable, BigInteger>> choices = example.run(side).choices();
    Packet packet = example.packet();
    List<Branching> ends = new ArrayList<>();
    Deque<Branching> open = new ArrayDeque<>();
    open.push(new Branching(Automaton.START, 0, 0, terms.bool(true), initialStore(side, example)));
    while (!open.isEmpty() && ends.size() + open.size() <= FORKS) {
      Branching run = open.pop();
      State state = Automaton.isFinal(run.state()) ? null : automaton.state(run.state());
      if (state == null || run.cursor() + state.needs() > packet.length()) {
        ends.add(run);
        continue;
      }
      Map<Variable, BigInteger> given =
          Run.given(
              terms,
              state,
              packet,
              run.cursor(),
              run.fired() < choices.size() ? choices.get(run.fired()) : Map.of());
      Map<Variable, Term> store = run.store();
      store.putAll(
          state.fire(
              terms,
              store,
              state.needs() == 0 ? null : constant(terms.window(state.needs()), given),
              state.choices().stream().map(it -> constant(it.variable(), given)).toList(),
              unused -> true));
      List<Term> conditions = state.conditions(terms, store);
      for (int i = 0; i < conditions.size(); i++) {
        Term guard = conditions.get(i);
        Term condition = terms.and(run.condition(), guard);
        if (guard.isTrue() || mayHold(condition)) {
          deciding.addAll(terms.functions(guard));
          open.push(
              new Branching(
                  state.target(i),
                  run.cursor() + state.consumes(),
                  run.fired() + 1,
                  condition,
                  guard.isTrue() ? store : new HashMap<>(store)));
        }
      }
    }
    return open.isEmpty() ? ends : List.of();
  }

  /** A constant for each variable of a side's store, and for each input that anything reads. */
  private Map<Variable, Term> initialStore(Side side, Evidence.Counterexample example) {
    List<Variable> variables = new ArrayList<>(problem.side(side).store());
    for (Term term : readBy(side)) {
      terms.variables(term).stream().filter(it -> it.role() == Role.INPUT).forEach(variables::add);
    }
    Map<Variable, Term> store = new HashMap<>();
    variables.forEach(variable -> store.put(variable, constant(variable, example.initial())));
    return store;
  }

  private boolean applies(Side side) {
    if (!applies.containsKey(side)) {
      boolean found = false;
      for (Term term : readBy(side)) {
        found |= !terms.functions(term).isEmpty();
      }
      applies.put(side, found);
    }
    return requireNonNull(applies.get(side));
  }

  /** The terms of a side and of the claim. */
  private List<Term> readBy(Side side) {
    Claim claim = problem.claim();
    List<Term> read = new ArrayList<>(List.of(claim.bothAccept(), claim.bothReject()));
    read.add(Objects.requireNonNullElse(claim.disagree(), claim.bothAccept()));
    for (State state : problem.side(side).states()) {
      for (State.Assignment write : state.assignments()) {
        read.add(write.value());
      }
      for (State.Branch branch : state.branches()) {
        read.add(branch.guard());
      }
    }
    return read;
  }

  private Term constant(Variable variable, Map<Variable, BigInteger> values) {
    return terms.constant(variable.width(), values.getOrDefault(variable, BigInteger.ZERO));
  }

  private boolean mayHold(Term formula) {
    return !solver.isTractable(formula) || solver.satisfiable(formula);
  }
}
