package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.search.Search;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Finds an {@code --except} for one difference, and proves it right before it is suggested.
 *
 * <p>Each side gets a flag that is set when it takes the branch at which the two part. The search
 * is then asked to prove that, of the packets on which they disagree, the exception holds of just
 * those that set both flags. A counterexample either is a further part of the difference, which the
 * exception then takes in, or shows that the exception says too little about the way there.
 */
final class Excuse {
  /** Searches for one suggestion. The same change on IPv4 and IPv6, tagged or not, takes five. */
  private static final int TRIES = 8;

  /** With more alternatives than this, the tests that follow the place are left out of them. */
  private static final int PARTS = 4;

  private final Inquiry inquiry;
  private final Explainer explainer;
  private final ComparedRuns analysis;
  private final Terms terms;
  private final Automaton left;
  private final Automaton right;

  private Excuse(Inquiry inquiry, Explainer explainer, ComparedRuns analysis) {
    this.inquiry = inquiry;
    this.explainer = explainer;
    this.analysis = analysis;
    this.terms = inquiry.problem().terms();
    this.left = flagged(Side.LEFT);
    this.right = flagged(Side.RIGHT);
  }

  /**
   * One suggestion or none. There is none unless the sides differ in their tests or in where those
   * lead, for an exception would then excuse all else that lies past the place.
   */
  static List<Suggestion> of(Inquiry inquiry, Explainer explainer, ComparedRuns analysis) {
    boolean differ = analysis.parting().isFork();
    int lone = 0;
    for (Side side : Side.values()) {
      Decision choice = analysis.choice(side);
      differ |= choice != null && analysis.parting().isOwn(side, choice);
      lone += choice != null && analysis.parting().of(side).size() == 1 ? 1 : 0;
    }
    differ |= lone == 2;
    if (!analysis.mismatches().disagree()
        || !differ
        || Region.of(inquiry, analysis, Set.of()) == null) {
      return List.of();
    }
    try {
      return new Excuse(inquiry, explainer, analysis).search();
    } catch (Refusal e) {
      return List.of();
    }
  }

  private List<Suggestion> search() {
    List<ComparedRuns> parts = new ArrayList<>(List.of(analysis));
    List<ComparedRuns> others = new ArrayList<>();
    Set<Region.Extra> extras = EnumSet.of(Region.Extra.SEQUEL);
    Set<String> tried = new HashSet<>();
    while (tried.size() < TRIES) {
      if (parts.size() > PARTS) {
        extras.remove(Region.Extra.SEQUEL);
      }
      Suggestion exception = exception(parts, extras);
      Suggestion aside =
          others.isEmpty() ? null : exception(others, EnumSet.allOf(Region.Extra.class));
      if (exception == null
          || (aside == null && !others.isEmpty())
          || !tried.add(exception.value() + (aside == null ? "" : aside.value()))) {
        break;
      }
      Term excused = excused(exception);
      Evidence evidence = attempt(excused, aside == null ? terms.bool(false) : excused(aside));
      if (evidence instanceof Evidence.Proof) {
        return List.of(exception);
      }
      Counterexample wrong = evidence instanceof Counterexample it ? unflagged(it) : null;
      if (wrong == null) {
        break;
      } else if (holds(excused, wrong)) {
        extras.add(Region.Extra.APPROACH);
      } else {
        ComparedRuns next = explainer.analyse(wrong);
        (kind(next).equals(kind(analysis)) ? parts : others).add(next);
      }
    }
    return List.of();
  }

  /**
   * Two changes can share their branches, as when both are in a default case, but not their cause.
   */
  private static String kind(ComparedRuns it) {
    Cause cause = CauseFinder.of(it);
    boolean ofBits = cause != null && cause.kind() == Cause.Kind.TEST;
    return it.place()
        + (ofBits ? Cause.names(requireNonNull(cause).bits()).replaceAll("\\[[^]]*]", "") : "");
  }

  private @Nullable Suggestion exception(List<ComparedRuns> parts, Set<Region.Extra> extras) {
    List<List<String>> regions = new ArrayList<>();
    for (ComparedRuns part : parts) {
      List<String> region = Region.of(inquiry, part, extras);
      if (region == null) {
        return null;
      }
      regions.add(region);
    }
    return new Suggestion("--except", union(regions));
  }

  /** Some conjunctions joined by "or", with what they have in common before them. */
  private static String union(List<List<String>> regions) {
    List<String> common = new ArrayList<>(regions.get(0));
    regions.forEach(common::retainAll);
    Set<String> alternatives = new LinkedHashSet<>();
    for (List<String> region : regions) {
      List<String> rest = new ArrayList<>(region);
      rest.removeAll(common);
      String all = String.join(" && ", rest);
      alternatives.add(rest.size() > 1 ? "(" + all + ")" : all);
    }
    if (!alternatives.contains("")) {
      String any = String.join(" || ", alternatives);
      common.add(common.isEmpty() ? any : "(" + any + ")");
    }
    return String.join(" && ", common);
  }

  /** What is excused once the option is added, as the command would read it. */
  private Term excused(Suggestion exception) {
    return requireNonNull(inquiry.restatement().with(List.of(exception)).claim().disagree());
  }

  private boolean holds(Term formula, Counterexample example) {
    Map<Variable, Term> ends =
        Map.of(
            Side.LEFT.accepted(terms), terms.bool(example.left().accepted()),
            Side.RIGHT.accepted(terms), terms.bool(example.right().accepted()));
    return Run.finalValues(example.left(), example.right())
        .holds(new Substitution(terms, ends).apply(formula));
  }

  /**
   * Asks whether the exception and the flags agree.
   *
   * @param aside other differences that set both flags, of which the exception must not hold either
   */
  private @Nullable Evidence attempt(Term excused, Term aside) {
    Claim claim = inquiry.problem().claim();
    Term flags = terms.and(List.of(flag(Side.LEFT), flag(Side.RIGHT), terms.not(aside)));
    Term exact = terms.equal(excused, flags);
    Term disagree = claim.disagree() == null ? exact : terms.or(claim.disagree(), exact);
    Term any = terms.bool(true);
    Claim test = new Claim(claim.assume(), any, any, disagree, List.of(), List.of(), List.of());
    Problem problem = new Problem(terms, left, right, test);
    return new Search(problem, inquiry.solver(), inquiry.progress()).attempt().orElse(null);
  }

  /** The same packet and inputs on the parsers as they are. */
  private @Nullable Counterexample unflagged(Counterexample found) {
    return inquiry
        .problem()
        .replay(found.packet(), found.initial(), analysis.example())
        .orElse(null);
  }

  private Variable flag(Side side) {
    return terms.variable(side.store(), "$parted", Term.BOOLEAN);
  }

  /** A side with its flag, which one that makes no choice at the place has set from the start. */
  private Automaton flagged(Side side) {
    Automaton automaton = inquiry.problem().side(side);
    Decision choice = analysis.branch(side);
    boolean branches = choice != null && choice.firing().branch() >= 0;
    List<State> states = new ArrayList<>(automaton.states());
    for (int i = 0; branches && i < automaton.states().size(); i++) {
      State it = automaton.state(i);
      List<State.Branch> ways = new ArrayList<>(it.branches());
      for (int k = 0; k < ways.size(); k++) {
        if (isSame(automaton, requireNonNull(choice), i, k)) {
          State.Branch way = ways.get(k);
          ways.set(k, new State.Branch(way.guard(), states.size(), way.position()));
          states.add(setsFlag(side, it, way, states.size()));
          states.set(i, with(it, it.assignments(), ways));
        }
      }
    }
    State start = states.get(Automaton.START);
    List<State.Assignment> first = new ArrayList<>(start.assignments());
    first.add(new State.Assignment(flag(side), terms.bool(!branches), start.origin().position()));
    states.set(Automaton.START, with(start, first, start.branches()));
    List<Variable> store = new ArrayList<>(automaton.store());
    store.add(flag(side));
    return new Automaton(side, automaton.parser(), store, states, automaton.legend());
  }

  /** A line of the source is in several states once a loop is unrolled. */
  private static boolean isSame(Automaton automaton, Decision choice, int state, int branch) {
    Run.Firing firing = choice.firing();
    State it = automaton.state(state);
    return (state == firing.state() && branch == firing.branch())
        || (choice.position().line() > 0
            && it.origin().state().equals(automaton.state(firing.state()).origin().state())
            && it.branches().get(branch).position().equals(choice.position())
            && it.branches().get(branch).guard().isTrue() == (choice.match() == null)
            && state != firing.state());
  }

  private State setsFlag(Side side, State from, State.Branch way, int number) {
    Term always = terms.bool(true);
    return new State(
        "$parted#" + number,
        new State.Origin(from.origin().state(), way.position(), ""),
        0,
        0,
        List.of(),
        List.of(new State.Assignment(flag(side), always, way.position())),
        List.of(new State.Branch(always, way.target(), way.position())));
  }

  private static State with(State it, List<State.Assignment> writes, List<State.Branch> ways) {
    return new State(it.name(), it.origin(), it.needs(), it.consumes(), it.choices(), writes, ways);
  }
}
