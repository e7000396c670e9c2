package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.present.trace.Fact;
import octopus.gen.present.trace.Notation;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Support;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Names the cause of a difference by comparing what the two sides test where they part. Where they
 * make the same test, or do not part, {@link Divergence} looks for it among their values.
 */
final class Diagnosis {
  private static final int TESTS_NAMED = 3;

  private final Analysis analysis;

  private Diagnosis(Analysis analysis) {
    this.analysis = analysis;
  }

  static @Nullable Cause of(Analysis analysis) {
    Divergence values = new Divergence(analysis);
    Diagnosis tests = new Diagnosis(analysis);
    Cause cause = values.ofOutputs();
    cause = cause != null ? cause : values.ofTests();
    for (Side side : Side.values()) {
      cause = cause != null ? cause : tests.ownBits(analysis.trace(side), values);
    }
    return cause != null ? cause : tests.ownCases();
  }

  /** A test of bits that the other side never looks at. */
  private @Nullable Cause ownBits(Trace trace, Divergence values) {
    Decision choice = analysis.choice(trace.side());
    if (choice == null) {
      return null;
    }
    Trace other = analysis.other(trace);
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
    if (atoms.isEmpty()) {
      return null;
    }
    Decision rival = analysis.choice(other.side());
    if (rival != null && atoms.get(0).bits().intersects(theirs)) {
      Cause omission = values.omission(trace, sources(choice), sources(rival), lacking);
      if (omission != null) {
        return omission;
      }
    }
    List<Span.Field> bits = trace.decoding().named(trace.events(), lacking);
    List<Turn> lacks = new ArrayList<>();
    List<Event> there = analysis.parting().of(other.side());
    if (!there.isEmpty()) {
      Event event = rival == null ? there.get(0) : rival;
      lacks.add(turn(other, event.hop(), event.position(), "does not test " + Cause.names(bits)));
    }
    List<Guard> parts = new ArrayList<>();
    for (Atom atom : atoms) {
      parts.add(atom.part());
    }
    return Cause.of(
        Cause.Kind.TEST, bits, trace.side(), List.of(tests(trace, choice, parts)), lacks);
  }

  /** The cases that one side has and the other has not, where both look at the same bits. */
  private @Nullable Cause ownCases() {
    List<Turn> left = ownCases(analysis.left());
    List<Turn> right = ownCases(analysis.right());
    if (left.isEmpty() && right.isEmpty()) {
      return null;
    }
    Trace trace = left.isEmpty() ? analysis.right() : analysis.left();
    BitSet bits = new BitSet();
    for (Atom atom : requireNonNull(analysis.choice(trace.side())).atoms()) {
      bits.or(atom.bits());
    }
    return new Cause(
        Cause.Kind.CASE,
        trace.decoding().named(trace.events(), bits),
        left.isEmpty() ? lacks(analysis.left()) : left,
        right.isEmpty() ? lacks(analysis.right()) : right);
  }

  /**
   * The case that was taken, if the other side has none like it; else the few others that are so.
   */
  private List<Turn> ownCases(Trace trace) {
    Decision choice = analysis.choice(trace.side());
    if (choice == null) {
      return List.of();
    }
    Trace other = analysis.other(trace);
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
    List<Turn> turns = new ArrayList<>(List.of(tests(trace, choice, own)));
    turns.addAll(Divergence.counts(trace, sources(choice)));
    return turns;
  }

  /** A test of a counter is a constant on one path, so it is known by its text. */
  private static Object identity(Trace trace, Decision decision, Guard guard) {
    return guard.symbolic() instanceof Constant
        ? String.valueOf(text(trace, decision, guard.written()))
        : guard.symbolic();
  }

  private List<Turn> lacks(Trace trace) {
    List<Event> there = analysis.parting().of(trace.side());
    Decision choice = analysis.choice(trace.side());
    if (there.isEmpty()) {
      return List.of();
    }
    Event event = choice == null ? there.get(0) : choice;
    return List.of(turn(trace, event.hop(), event.position(), "lacks that test"));
  }

  private static Turn tests(Trace trace, Decision choice, List<Guard> guards) {
    Set<String> texts = new LinkedHashSet<>();
    for (Guard guard : guards) {
      Term test = guard.written();
      String text = text(trace, choice, test);
      texts.add(text == null ? subject(trace, choice, test) : text);
    }
    String list = Printable.list(List.copyOf(texts), TESTS_NAMED, "case");
    return turn(trace, choice.hop(), guards.get(0).position(), "tests " + list);
  }

  /** A formula in the names of the source, if it has such a form. */
  static @Nullable String text(Trace trace, Decision decision, Term formula) {
    return Notation.of(formula, true, trace.names(), slice -> name(trace, decision, slice));
  }

  private static @Nullable String name(Trace trace, Decision decision, Slice slice) {
    Variable variable = (Variable) slice.base();
    String name = trace.names().of(variable);
    if (name != null) {
      return trace.names().isEntry(variable) ? null : name + Notation.range(slice);
    }
    Write write = decision.writes().get(variable);
    boolean copied = write != null && trace.symbols().offset(write.symbolic()) >= 0;
    return copied && requireNonNull(write).from().size() == 1
        ? write.from().get(0).name() + Notation.range(slice)
        : null;
  }

  /** What a test that is too large to write is about. */
  private static String subject(Trace trace, Decision choice, Term test) {
    List<String> names = new ArrayList<>();
    for (Fact fact : choice.facts()) {
      names.add(fact.name());
    }
    for (Variable variable : new Support(trace.symbols().valuation()).add(test).variables()) {
      if (trace.names().isEntry(variable)) {
        return "the value set " + trace.names().valueSet(variable);
      }
    }
    return names.isEmpty() ? "a computed value" : Printable.list(names, TESTS_NAMED, "value");
  }

  /** The writes that a decision's reasons read. */
  static List<Write> sources(Decision decision) {
    Set<Write> sources = new LinkedHashSet<>();
    Deque<Term> pending = new ArrayDeque<>();
    Set<Term> seen = new HashSet<>();
    for (Atom atom : decision.atoms()) {
      pending.add(atom.part().written());
    }
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      Write write = term instanceof Variable it ? decision.writes().get(it) : null;
      if (write != null) {
        sources.add(write);
      }
      if (seen.add(term)) {
        pending.addAll(term.operands());
      }
    }
    return List.copyOf(sources);
  }

  static Turn turn(Trace trace, int hop, Position position, String action) {
    return new Turn(trace.hops().get(hop).state(), position, action, List.of());
  }
}
