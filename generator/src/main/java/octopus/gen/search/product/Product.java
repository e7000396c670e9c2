package octopus.gen.search.product;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** The two automata run side by side, as the format page defines it. */
public final class Product {
  /** What a product is for. */
  public enum Purpose {
    DECIDE,
    /** Nothing is asked of runs that the end of the packet cuts short. */
    DECIDE_UNTRUNCATED,
    /** Branches with one target stay separate ways, since each may be a difference of its own. */
    LIST_DIFFERENCES
  }

  private final Problem problem;
  private final Terms terms;
  private final Purpose purpose;
  private final Term assumed;
  private final Term bothAccept;
  private final Term bothReject;
  private final Term apart;
  private final Term leftAlone;
  private final Term rightAlone;
  private final Liveness leftLive;
  private final Liveness rightLive;

  /**
   * The liveness of the two sides with no claim, in two senses; each is empty until it is needed.
   */
  private final List<Liveness> byBranches = new ArrayList<>();

  private final List<Liveness> byReads = new ArrayList<>();

  private final Map<Template, Step> steps = new HashMap<>();
  private final IdentityHashMap<State, List<Step.Way>> ways = new IdentityHashMap<>();

  public Product(Problem problem, Purpose purpose) {
    this.problem = problem;
    this.terms = problem.terms();
    this.purpose = purpose;
    Claim claim = problem.claim();
    assumed = Objects.requireNonNullElse(claim.assume(), terms.bool(true));
    bothAccept = claim.required(terms, true, true, true);
    bothReject = claim.required(terms, false, false, false);
    apart = claim.required(terms, true, true, false);
    leftAlone = claim.required(terms, true, false, false);
    rightAlone = claim.required(terms, false, true, false);
    leftLive = livenessOf(problem.left(), leftAlone, rightAlone);
    rightLive = livenessOf(problem.right(), rightAlone, leftAlone);
  }

  private Liveness livenessOf(Automaton automaton, Term itAlone, Term otherAlone) {
    return new Liveness(
        terms,
        automaton,
        List.of(assumed, bothAccept, apart, itAlone),
        List.of(assumed, bothReject, otherAlone),
        false);
  }

  public Problem problem() {
    return problem;
  }

  public Purpose purpose() {
    return purpose;
  }

  public Liveness liveness(Side side) {
    return side == Side.LEFT ? leftLive : rightLive;
  }

  /** The number of states on both sides. */
  public int states() {
    return problem.left().states().size() + problem.right().states().size();
  }

  public Term assumed() {
    return assumed;
  }

  /** What is asked of two runs that accept at the same bit. */
  public Term bothAccept() {
    return bothAccept;
  }

  /** Everything that {@link #required} can return. */
  public List<Term> requirements() {
    return List.of(bothAccept, bothReject, apart, leftAlone, rightAlone);
  }

  /** What agreement asks of a template. */
  public Term required(Template template) {
    if (!template.isFinal() && (purpose == Purpose.DECIDE_UNTRUNCATED || leap(template) == 0)) {
      return terms.bool(true);
    }
    boolean left = template.left() == Automaton.ACCEPT;
    boolean right = template.right() == Automaton.ACCEPT;
    return switch (Claim.Case.of(left, right, template.leftLength() == template.rightLength())) {
      case BOTH_ACCEPT -> bothAccept;
      case BOTH_REJECT -> bothReject;
      case DISAGREE -> left == right ? apart : left ? leftAlone : rightAlone;
    };
  }

  public int rank(Template template) {
    return leftLive.rank(template.left()) + rightLive.rank(template.right());
  }

  /** How many sides go round a loop in a step. Two that both stay where they are count as one. */
  public int backEdges(Template from, Template to) {
    int left = leftLive.rank(to.left()) - leftLive.rank(from.left());
    int right = rightLive.rank(to.right()) - rightLive.rank(from.right());
    return left == 0 && right == 0 ? 1 : (left < 0 ? 1 : 0) + (right < 0 ? 1 : 0);
  }

  public int loopRank(Template template) {
    return leftLive.loopRank(template.left()) + rightLive.loopRank(template.right());
  }

  /** Whether an input or a store variable can still matter. No other variable outlives a step. */
  public Predicate<Variable> mattersAt(Template template) {
    return variable ->
        (variable.role() != Role.RIGHT && leftLive.mattersIn(template.left(), variable))
            || (variable.role() != Role.LEFT && rightLive.mattersIn(template.right(), variable));
  }

  /** Whether a later branch can depend on an input or a store variable. */
  public Predicate<Variable> decidesAt(Template template) {
    return liveWithoutClaim(template, false);
  }

  /** Whether a later state can read the value that an input or a store variable has now. */
  public Predicate<Variable> isReadAt(Template template) {
    return liveWithoutClaim(template, true);
  }

  private Predicate<Variable> liveWithoutClaim(Template template, boolean everyRead) {
    List<Liveness> sides = everyRead ? byReads : byBranches;
    if (sides.isEmpty()) {
      for (Side side : Side.values()) {
        sides.add(new Liveness(terms, problem.side(side), List.of(), List.of(), everyRead));
      }
    }
    return variable ->
        sides.get(0).mattersIn(template.left(), variable)
            || sides.get(1).mattersIn(template.right(), variable);
  }

  /** Whether both stores can still matter, as they must for outputs to be compared. */
  public boolean bothMatter(Template template) {
    return !leftLive.nothingMattersIn(template.left())
        && !rightLive.nothingMattersIn(template.right());
  }

  /** The leap from a template that is not final. */
  public int leap(Template template) {
    return Math.max(0, Math.min(lacking(template, Side.LEFT), lacking(template, Side.RIGHT)));
  }

  private int lacking(Template template, Side side) {
    int state = template.state(side);
    return Automaton.isFinal(state)
        ? Integer.MAX_VALUE
        : problem.side(side).state(state).needs() - template.length(side);
  }

  public Step step(Template template) {
    Step step = steps.get(template);
    if (step == null) {
      int leap = leap(template);
      Variable bits = leap == 0 ? null : terms.variable(Role.FRESH, "leap", leap);
      Map<Variable, Term> updates = new LinkedHashMap<>();
      Step.Move left = move(template, Side.LEFT, bits, updates);
      step = new Step(leap, bits, updates, left, move(template, Side.RIGHT, bits, updates));
      steps.put(template, step);
    }
    return step;
  }

  /** The new buffers of a step into {@code target}, by the variables that stand for them there. */
  public Map<Variable, Term> buffers(Step step, Template target) {
    Map<Variable, Term> buffers = new HashMap<>(4);
    for (Side side : Side.values()) {
      Term bits = step.move(side).buffer();
      if (bits != null && !Automaton.isFinal(target.state(side))) {
        buffers.put(side.buffer(terms, bits.width()), bits);
      }
    }
    return buffers;
  }

  /** The variables for the bits that the sides hold at a template. */
  public List<Variable> buffersAt(Template template) {
    List<Variable> buffers = new ArrayList<>(2);
    for (Side side : Side.values()) {
      if (template.length(side) > 0 && !Automaton.isFinal(template.state(side))) {
        buffers.add(side.buffer(terms, template.length(side)));
      }
    }
    return buffers;
  }

  /** Says, of a formula about {@code target}, what it means before the step. */
  public Substitution before(Step step, Template target) {
    Map<Variable, Term> all = buffers(step, target);
    all.putAll(step.updates());
    return new Substitution(terms, all);
  }

  private Step.Move move(
      Template template, Side side, @Nullable Variable bits, Map<Variable, Term> updates) {
    int index = template.state(side);
    int old = template.length(side);
    int length = old + (bits == null ? 0 : bits.width());
    List<Step.Way> stay = List.of(new Step.Way(index, terms.bool(true)));
    if (Automaton.isFinal(index)) {
      return new Step.Move(null, List.of(), null, length, stay);
    }
    Term held = old == 0 ? bits : side.buffer(terms, old);
    if (old > 0 && bits != null) {
      held = terms.concat(side.buffer(terms, old), bits);
    }
    State state = problem.side(side).state(index);
    if (length < state.needs()) {
      return new Step.Move(null, List.of(), held, length, stay);
    }
    List<Variable> choices = assign(side, index, held, updates);
    int rest = length - state.consumes();
    Term buffer = held == null || rest == 0 ? null : terms.extract(held, rest - 1, 0);
    return new Step.Move(state, choices, buffer, rest, ways(state));
  }

  /** Adds a state's assignments to {@code updates}, and returns the variables for its choices. */
  private List<Variable> assign(
      Side side, int index, @Nullable Term held, Map<Variable, Term> updates) {
    State state = problem.side(side).state(index);
    List<Variable> choices = new ArrayList<>();
    for (State.Choice choice : state.choices()) {
      choices.add(
          terms.variable(
              Role.FRESH, side + " choice " + choices.size(), choice.variable().width()));
    }
    Liveness liveness = liveness(side);
    updates.putAll(
        state.fire(terms, Map.of(), held, choices, it -> liveness.mattersAfter(index, it)));
    return choices;
  }

  /** The next states of a state, under conditions on the new store of which exactly one holds. */
  public List<Step.Way> ways(State state) {
    List<Step.Way> result = ways.get(state);
    if (result == null) {
      boolean separate = purpose == Purpose.LIST_DIFFERENCES;
      result = separate ? Ways.byBranch(terms, state) : Ways.byTarget(terms, state);
      ways.put(state, result);
    }
    return result;
  }
}
