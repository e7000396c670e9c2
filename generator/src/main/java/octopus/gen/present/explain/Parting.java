package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.EventLookup;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Trace;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Finds where two runs part. It is the first oddity after the last point at which they are in step:
 * a decision that the other side's path does not imply, a header that the other side reads
 * elsewhere or not at all, a transition to a state that the other side has and does not go to, or
 * an end that the other does not share.
 */
final class Parting {
  /**
   * The solver's effort for one counterexample: some hundred questions that simplification answers,
   * or two that go to Z3. Past it, a decision about bits that the other side tests too is taken to
   * be implied.
   */
  private static final int EFFORT = 4000;

  /** One side, and the events of it that may be to blame. */
  private final class Party {
    final Trace trace;
    final EventLookup lookup;
    final List<Event> events;
    final Term condition;
    final Set<Term> conjuncts;
    final BitSet tested;

    /** The first event that may be to blame. */
    int from;

    final Map<Integer, Boolean> own = new HashMap<>();

    /** How it leaves the last state that has the same name on both sides. */
    @Nullable Decision exit;

    List<Event> blamed = List.of();

    Party(Trace trace) {
      this.trace = trace;
      this.lookup = new EventLookup(trace);
      this.events = trace.events();
      this.condition = trace.condition();
      this.conjuncts = new HashSet<>(condition.conjuncts());
      this.tested = trace.testedBits();
    }

    Party other() {
      return this == left ? right : left;
    }

    List<Event> candidates() {
      return events.subList(from, events.size());
    }

    /** The visit in which the candidates begin. */
    int firstHop() {
      return events.isEmpty() ? 0 : events.get(Math.min(from, events.size() - 1)).hop();
    }

    /** The state of a later visit, or null past the end. */
    @Nullable String state(int later) {
      List<Hop> hops = trace.hops();
      return firstHop() + later < hops.size() ? hops.get(firstHop() + later).state() : null;
    }

    int offset(int later) {
      return trace.hops().get(firstHop() + later).offset();
    }

    /** Whether from its exit it goes to an end or a state that the other could have gone to. */
    boolean goesWhereKnown() {
      String next = state(inStep);
      return next == null ? endsDiffer : other().trace.names().hasState(next);
    }

    /**
     * A state of its own that only branches may be a step on the same way; one that reads is not.
     */
    boolean goesToRead() {
      Read read = exit == null ? null : lookup.readPast(exit.cursor());
      return read != null && read.hop() == firstHop() + inStep;
    }

    /** Whether the other side is in a state of the same name meanwhile. */
    boolean hasTwin(Event event) {
      return event.hop() >= firstHop() && event.hop() < firstHop() + inStep;
    }

    /**
     * What it does when the other side does something: in the state of that name, if it is in it.
     */
    List<Event> meanwhile(Event theirs) {
      if (other().hasTwin(theirs)) {
        int hop = firstHop() + theirs.hop() - other().firstHop();
        Read read = lookup.readPast(theirs.cursor());
        Event event = read != null && read.hop() == hop ? read : lookup.exit(hop);
        if (event != null) {
          return List.of(event);
        }
      }
      return lookup.at(theirs.cursor());
    }

    /** Whether it is how both leave a state of one name, for the same next one. */
    boolean leavesAlike(Decision decision) {
      int later = decision.hop() - firstHop();
      return later >= 0 && later + 1 < inStep && isExit(decision);
    }

    private boolean isExit(Decision decision) {
      Decision last = lookup.exit(decision.hop());
      return last != null && last.index() == decision.index();
    }

    boolean forksAt(Event event) {
      return forks && exit != null && event.index() == exit.index();
    }

    /** Whether a run on the other side's path could go another way here. */
    boolean isOwn(Decision decision) {
      return own.computeIfAbsent(decision.index(), unused -> !isImplied(decision));
    }

    private boolean isImplied(Decision decision) {
      if (other().conjuncts.containsAll(decision.condition().conjuncts())) {
        return true;
      }
      // This spares the solver a checksum from which a word is left out.
      for (Atom atom : decision.atoms()) {
        BitSet unseen = (BitSet) atom.bits().clone();
        unseen.andNot(other().tested);
        if (!unseen.isEmpty() && decision.guards().size() <= 2) {
          return false;
        }
      }
      Term otherwise =
          terms.and(List.of(assumed, other().condition, terms.not(decision.condition())));
      return solver.effort() > lastEffort
          || !solver.isTractable(otherwise)
          || !solver.satisfiable(otherwise);
    }
  }

  private final Terms terms;
  private final Solver solver;
  private final Party left;
  private final Party right;
  private final Mismatches mismatches;
  private final boolean endsDiffer;
  private final long lastEffort;

  private final Mismatches.Horizon horizon;
  private final Term assumed;

  /** For how many visits from their first candidates the two are in states of the same name. */
  private int inStep;

  /** Whether the ways in which they go on from there show a difference. */
  private boolean forks;

  Parting(Problem problem, Solver solver, Trace l, Trace r, Mismatches mismatches) {
    this.terms = problem.terms();
    this.assumed = Objects.requireNonNullElse(problem.claim().assume(), terms.bool(true));
    this.solver = solver;
    this.left = new Party(l);
    this.right = new Party(r);
    this.mismatches = mismatches;
    this.endsDiffer = mismatches.endsDiffer();
    this.lastEffort = solver.effort() + EFFORT;
    this.horizon = mismatches.horizon();
    CommonPrefix prefix = new CommonPrefix(l, r, horizon);
    left.from = prefix.from(Side.LEFT);
    right.from = prefix.from(Side.RIGHT);
    followNames();
    Event leftOddity = oddity(left);
    Event rightOddity = oddity(right);
    if (leftOddity != null
        && (rightOddity == null || rank(left, leftOddity) <= rank(right, rightOddity))) {
      blame(left, leftOddity);
    } else if (rightOddity != null) {
      blame(right, rightOddity);
    }
  }

  /** What one side does where they part, in order; nothing if they do not. */
  List<Event> of(Side side) {
    return (side == Side.LEFT ? left : right).blamed;
  }

  /**
   * The same with what may be to blame instead, where the parsers are not built alike: how a side
   * left the last state that both were in, what it did next in a state that only it has, and a
   * state on the way that does nothing.
   */
  List<Event> withContext(Side side) {
    Party party = side == Side.LEFT ? left : right;
    Map<Integer, Event> events = new TreeMap<>();
    for (Event event : party.blamed) {
      events.put(event.index(), event);
    }
    if (party.blamed.isEmpty()) {
      return List.of();
    }
    if (party.exit != null && party.exit.hop() < party.blamed.get(0).hop()) {
      events.put(party.exit.index(), party.exit);
    }
    Event last = party.blamed.get(party.blamed.size() - 1);
    Event next =
        last instanceof Read read && !read.complete() ? null : party.lookup.inVisit(last.hop() + 1);
    if (next != null
        && !forks
        && (last instanceof Decision || next instanceof Decision)
        && !party.other().trace.names().hasState(party.trace.hops().get(next.hop()).state())) {
      events.put(next.index(), next);
    }
    Event idle = party.lookup.idleVisit(party.from, last.cursor());
    if (idle != null && !forks && !party.hasTwin(last)) {
      events.put(idle.index(), idle);
    }
    return List.copyOf(events.values());
  }

  /** Whether they part by going on from states of one name to different ones. */
  boolean isFork() {
    return left.blamed.size() == 1 && left.forksAt(left.blamed.get(0));
  }

  /** Whether a run on the other side's path could go another way at a decision of one side. */
  boolean isOwn(Side side, Decision decision) {
    return (side == Side.LEFT ? left : right).isOwn(decision);
  }

  private void followNames() {
    while (left.state(inStep) != null
        && Objects.equals(left.state(inStep), right.state(inStep))
        && (inStep == 0 || left.offset(inStep) == right.offset(inStep))) {
      inStep++;
    }
    Decision ours = inStep == 0 ? null : left.lookup.exit(left.firstHop() + inStep - 1);
    Decision theirs = inStep == 0 ? null : right.lookup.exit(right.firstHop() + inStep - 1);
    if (ours != null && theirs != null && ours.cursor() == theirs.cursor()) {
      left.exit = ours;
      right.exit = theirs;
      forks =
          (left.state(inStep) != null || right.state(inStep) != null)
              && ((left.goesWhereKnown() && (right.goesWhereKnown() || right.goesToRead()))
                  || (right.goesWhereKnown() && left.goesToRead()));
    }
  }

  private @Nullable Event oddity(Party party) {
    for (Event event : party.candidates()) {
      if (!horizon.admits(party.trace.side(), event)) {
        return null;
      }
      if (event instanceof Decision decision
          ? party.forksAt(decision) || (!party.leavesAlike(decision) && party.isOwn(decision))
          : isMisplaced(party, (Read) event)) {
        return event;
      }
    }
    return endsDiffer ? party.lookup.end() : null;
  }

  /**
   * A read that the other side is expected to make, since it knows the header or is in a state of
   * the same name, and does not make of these bits.
   */
  private boolean isMisplaced(Party party, Read read) {
    Legend.Header header = read.header();
    boolean expected =
        header != null
            && (mismatches.includes(header) || party.other().trace.names().extracts(read.name()));
    // A state that goes on to one of its own may have left a part of its reading to that one.
    boolean alike = party.hasTwin(read) && party.goesWhereKnown() && party.other().goesWhereKnown();
    if (!expected && !(read.consumes() && alike)) {
      return false;
    }
    for (Event event : party.other().candidates()) {
      if (event instanceof Read theirs
          && (theirs.isLike(read)
              || (!expected && theirs.cursor() == read.cursor() && theirs.end() == read.end()))) {
        return false;
      }
    }
    return true;
  }

  /**
   * What happens in a state that both are in comes first, then what is earlier in the packet, and
   * at one cursor a choice comes before what follows it.
   */
  private static long rank(Party party, Event event) {
    return (party.hasTwin(event) ? 0 : 1L << 40) + rankByCursor(party, event);
  }

  private static long rankByCursor(Party party, Event event) {
    if (event instanceof Read read) {
      boolean onlyShort = !read.complete() && read.header() == null;
      return 4L * (onlyShort ? party.trace.packet().length() : read.cursor()) + 2;
    }
    // A test of what was never written more likely follows from a read that its side lacks.
    if (((Decision) event).subject().stream().anyMatch(Parting::isUninitialised)) {
      return 4L * event.cursor() + 3;
    }
    Decision decision = (Decision) event;
    if (party.forksAt(decision) || decision.condition().isTrue()) {
      return 4L * event.cursor() + (party.forksAt(decision) ? 0 : 1);
    }
    // A choice that the other side makes too is blamed only for ending the run.
    return 4L * event.cursor() + (party.isOwn(decision) ? 0 : 3);
  }

  private static boolean isUninitialised(Variable symbol) {
    return symbol.role() == Role.LEFT || symbol.role() == Role.RIGHT;
  }

  private void blame(Party party, Event oddity) {
    Party other = party.other();
    if (oddity instanceof Read read) {
      Read theirs = other.lookup.readPast(read.cursor());
      boolean resized = theirs != null && theirs.name().equals(read.name());
      party.blamed =
          resized || party.hasTwin(read) ? List.of(read) : party.lookup.withApproach(read);
      other.blamed = resized ? List.of(requireNonNull(theirs)) : other.meanwhile(read);
      return;
    }
    Decision decision = (Decision) oddity;
    Decision rival = party.forksAt(decision) ? null : rival(other, decision);
    if (rival == null && party.exit != null && decision.index() == party.exit.index()) {
      rival = other.exit;
    }
    if (rival == null) {
      Read last = decision.isChoice() ? null : party.lookup.readPast(decision.cursor() - 1);
      party.blamed =
          last == null || last.hop() < decision.hop() ? List.of(decision) : List.of(last, decision);
      other.blamed = other.meanwhile(decision);
    } else if (party.forksAt(decision) || party.isOwn(decision) || other.isOwn(rival)) {
      party.blamed = List.of(decision);
      other.blamed = List.of(rival);
    } else {
      // Both made the same test, so what counts is what each did next.
      party.blamed = party.lookup.withSequel(decision);
      other.blamed = other.lookup.withSequel(rival);
    }
  }

  /**
   * The other side's counterpart of a decision: its own about the same bits, else any about those
   * bits, else its own at the same cursor. One in a state of the same name is preferred to all.
   */
  private @Nullable Decision rival(Party party, Decision decision) {
    int later = decision.hop() - party.other().firstHop();
    // What is assumed may tie an input of one side to another of the other, as it does two ports.
    Set<Variable> subject = new HashSet<>(decision.subject());
    for (Term conjunct : assumed.conjuncts()) {
      if (!Collections.disjoint(terms.variables(conjunct), decision.subject())) {
        subject.addAll(terms.variables(conjunct));
      }
    }
    Decision best = null;
    int bestScore = 0;
    for (Event event : party.candidates()) {
      if (event instanceof Decision it && it.isChoice()) {
        boolean twin = later >= 0 && later < inStep && it.hop() - party.firstHop() == later;
        boolean simultaneous = it.cursor() == decision.cursor();
        int score = 0;
        if (!Collections.disjoint(it.subject(), subject)) {
          score = (twin ? 8 : 0) + (party.isOwn(it) ? 6 : simultaneous ? 5 : 4);
        } else if (simultaneous && party.isOwn(it)) {
          score = twin ? 3 : 2;
        }
        if (score > bestScore) {
          best = it;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
