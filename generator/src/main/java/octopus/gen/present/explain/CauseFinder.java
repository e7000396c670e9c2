package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Glossary;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Names the cause of a difference by comparing what the two sides test where they part. Where they
 * make the same test, or do not part, {@link ValueCauses} looks for it among their values.
 */
final class CauseFinder {
  private static final int TESTS_NAMED = 3;

  private final ComparedRuns runs;

  private CauseFinder(ComparedRuns runs) {
    this.runs = runs;
  }

  /** Null if there is no more to say than where the sides part. */
  static @Nullable Cause of(ComparedRuns runs) {
    SourceEdits sources = runs.sources();
    List<Dependence> dependences = Dependences.of(runs.problem(), runs);
    Cause cause =
        sources.areOne() && Dependences.bothReadUnwritten(dependences) ? null : inRuns(runs);
    if (cause != null && (cause.saysTheSame() || namesUnwrittenTest(cause, sources))) {
      cause = null;
    }
    cause = EditCause.orElse(cause, runs);
    cause = cause != null ? cause : uninitialised(runs, dependences);
    return cause != null ? cause : UnequalReads.cause(runs);
  }

  /** The translation has tests of its own, such as whether a stack is full. */
  private static boolean namesUnwrittenTest(Cause cause, SourceEdits sources) {
    for (Side side : Side.values()) {
      for (Turn turn : cause.turns(side)) {
        if (turn.action().startsWith(Wording.TESTS)
            && sources.isPlainStatement(side, turn.position())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first reads of values that nothing wrote. */
  private static @Nullable Cause uninitialised(ComparedRuns runs, List<Dependence> dependences) {
    Cause cause =
        new Cause(
            Cause.Kind.UNINITIALISED,
            List.of(),
            firstUnwritten(runs.left(), dependences),
            firstUnwritten(runs.right(), dependences));
    return cause.saysTheSame() ? null : cause;
  }

  private static List<Turn> firstUnwritten(Trace trace, List<Dependence> dependences) {
    for (Dependence it : Dependences.unwritten(dependences, trace.side())) {
      if (it.read() != null) {
        String action =
            "reads " + it.name() + ", which nothing has written, and finds " + it.value();
        return List.of(Wording.turn(trace, trace.hopAt(it.read()), it.read(), action));
      }
    }
    return List.of();
  }

  private static @Nullable Cause inRuns(ComparedRuns runs) {
    ValueCauses values = new ValueCauses(runs);
    CauseFinder tests = new CauseFinder(runs);
    Cause cause = values.ofOutputs();
    for (Side side : Side.values()) {
      cause = cause != null ? cause : tests.readBeforeTheSameTest(runs.trace(side));
    }
    cause = cause != null ? cause : values.ofTests();
    for (Side side : Side.values()) {
      cause = cause != null ? cause : tests.ownBits(runs.trace(side), values);
    }
    cause = cause != null ? cause : tests.ownCases();
    for (Side side : Side.values()) {
      cause = cause != null ? cause : tests.ownRead(runs.trace(side));
    }
    return cause;
  }

  /** Without its read, a state's select tests other bits or none, though it is written the same. */
  private @Nullable Cause readBeforeTheSameTest(Trace trace) {
    Trace other = runs.other(trace);
    Decision theirs = runs.choice(other.side());
    Cause read = theirs == null ? null : ownRead(trace);
    if (theirs == null || read == null) {
      return null;
    }
    int hop = runs.parting().of(trace.side()).get(0).hop();
    List<String> texts = Wording.texts(other, theirs);
    for (Decision ours : trace.decisions()) {
      if (ours.hop() == hop && Wording.texts(trace, ours).equals(texts)) {
        return read;
      }
    }
    return null;
  }

  /** A read that the other side does not make in its state of the same name. */
  private @Nullable Cause ownRead(Trace trace) {
    Trace other = runs.other(trace);
    List<Event> ours = runs.parting().of(trace.side());
    List<Event> theirs = runs.parting().of(other.side());
    if (ours.size() != 1
        || theirs.size() != 1
        || !(ours.get(0) instanceof Read read && theirs.get(0) instanceof Decision exit)) {
      return null;
    }
    Turn reads = Routes.turn(trace, read);
    Hop twin = other.hops().get(exit.hop());
    String lacks = read.header() == null ? "does not skip them" : "does not read " + read.name();
    if (fillsFromChip(other, exit.hop(), read.name())) {
      lacks = "reads " + read.name() + " from the chip's own bytes, before the frame";
    }
    return twin.state().equals(reads.state())
        ? Cause.of(
            Cause.Kind.READ,
            List.of(),
            trace.side(),
            List.of(reads),
            List.of(Wording.turn(other, exit.hop(), twin.position(), lacks)))
        : null;
  }

  /** That is no read of the packet. It comes of skipping less than a chip's port metadata. */
  private static boolean fillsFromChip(Trace trace, int hop, String header) {
    for (Write write : trace.store().history()) {
      if (write.hop() == hop
          && write.subject().startsWith(header + ".")
          && trace.terms().variables(write.symbolic()).stream().anyMatch(Glossary::isChips)) {
        return true;
      }
    }
    return false;
  }

  /** A test of bits that the other side never looks at. */
  private @Nullable Cause ownBits(Trace trace, ValueCauses values) {
    Decision choice = runs.choice(trace.side());
    if (choice == null || !runs.parting().isOwn(trace.side(), choice)) {
      return null;
    }
    Trace other = runs.other(trace);
    BitSet theirs = other.testedBits();
    BitSet lacking = new BitSet();
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : choice.atoms()) {
      BitSet own = (BitSet) atom.bits().clone();
      own.andNot(theirs);
      if (!own.isEmpty()) {
        lacking.or(own);
        atoms.add(atom);
      }
    }
    // Bits that the other side never gets to read say nothing about its tests.
    if (atoms.isEmpty() || lacking.nextSetBit(0) >= other.reach()) {
      return null;
    }
    Decision rival = runs.choice(other.side());
    if (rival != null && atoms.get(0).bits().intersects(theirs)) {
      Cause omission = values.omission(trace, trace.sources(choice), other.sources(rival), lacking);
      if (omission != null) {
        return omission;
      }
    }
    List<Span.Field> bits = trace.named(lacking);
    List<Turn> lacks = new ArrayList<>();
    List<Event> there = runs.parting().of(other.side());
    if (!there.isEmpty()) {
      Event event = rival == null ? there.get(0) : rival;
      // A select that looks at something else instead has the wrong key, and not the wrong case.
      boolean elsewhere = rival != null && !choice.subject().containsAll(rival.subject());
      Position position =
          elsewhere ? runs.sources().keysOf(other.side(), event.position()) : event.position();
      lacks.add(Wording.turn(other, event.hop(), position, "does not test " + Cause.names(bits)));
    }
    // A case that matches says more than those that were passed over on the way.
    boolean matches = atoms.stream().anyMatch(Atom::held);
    List<Guard> parts = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom.held() == matches) {
        parts.add(atom.part());
      }
    }
    return Cause.of(
        Cause.Kind.TEST, bits, trace.side(), List.of(Wording.tests(trace, choice, parts)), lacks);
  }

  /** The cases that one side has and the other has not, where both look at the same bits. */
  private @Nullable Cause ownCases() {
    boolean telling = runs.parting().isFork();
    for (Side side : Side.values()) {
      Decision choice = runs.choice(side);
      telling |=
          choice != null && (choice.condition().isTrue() || runs.parting().isOwn(side, choice));
    }
    if (!telling) {
      return null;
    }
    List<Turn> left = ownCases(runs.left());
    List<Turn> right = ownCases(runs.right());
    if (left.isEmpty() && right.isEmpty()) {
      return null;
    }
    Trace trace = left.isEmpty() ? runs.right() : runs.left();
    BitSet bits = new BitSet();
    for (Atom atom : requireNonNull(runs.choice(trace.side())).atoms()) {
      bits.or(atom.bits());
    }
    return new Cause(
        Cause.Kind.CASE,
        trace.named(bits),
        left.isEmpty() ? lacks(runs.left()) : left,
        right.isEmpty() ? lacks(runs.right()) : right);
  }

  /**
   * The case that was taken, if the other side has none like it; else the few others that are so.
   */
  private List<Turn> ownCases(Trace trace) {
    Decision choice = runs.choice(trace.side());
    if (choice == null || isOfLength(choice)) {
      return List.of();
    }
    Trace other = runs.other(trace);
    Set<Object> theirs = new HashSet<>();
    for (Decision decision : other.decisions()) {
      if (decision.cursor() == choice.cursor() || decision.overlaps(choice)) {
        for (Guard guard : decision.guards()) {
          theirs.add(identity(other, decision, guard));
        }
      }
    }
    List<Guard> own = new ArrayList<>();
    for (Guard guard : choice.guards()) {
      if (!guard.written().isTrue() && !theirs.contains(identity(trace, choice, guard))) {
        own.add(guard);
      }
    }
    Guard match = choice.match();
    own = match != null && own.contains(match) ? List.of(match) : own;
    if (own.isEmpty() || own.size() > TESTS_NAMED) {
      return List.of();
    }
    List<Turn> turns = new ArrayList<>(List.of(Wording.tests(trace, choice, own)));
    turns.addAll(ValueCauses.counts(trace, trace.sources(choice)));
    return turns;
  }

  private static boolean isOfLength(Decision decision) {
    for (Variable variable : decision.writes().keySet()) {
      if (Glossary.isLength(variable) || variable.name().contains(".$rounds")) {
        return true;
      }
    }
    return false;
  }

  /** A test of a counter is a constant on one path, so it is known by its text. */
  private static Object identity(Trace trace, Decision decision, Guard guard) {
    return guard.symbolic() instanceof Constant
        ? String.valueOf(Wording.text(trace, decision, guard))
        : guard.symbolic();
  }

  private List<Turn> lacks(Trace trace) {
    List<Event> there = runs.parting().of(trace.side());
    Decision choice = runs.choice(trace.side());
    if (there.isEmpty()) {
      return List.of();
    }
    Event event = choice == null ? there.get(0) : choice;
    return List.of(Wording.turn(trace, event.hop(), event.position(), "lacks that test"));
  }
}
