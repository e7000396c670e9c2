package octopus.gen.present.explain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Glossary;
import octopus.gen.present.trace.Notation;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The packets that go as one counterexample does where the sides part, as the conjuncts of a
 * claim's formula. A claim sees only the final outputs, so each value that was tested has to be
 * found there.
 */
final class Region {
  /** With more comparisons than this, an exception is no longer one that a person checks. */
  private static final int COMPARISONS = 8;

  /** The tests that may be told besides those at the place. */
  enum Extra {
    /** Those on the way there. */
    APPROACH,

    /** The cases that match between there and the read that only one side makes. */
    SEQUEL
  }

  private final Inquiry inquiry;
  private final ComparedRuns analysis;
  private final Set<String> guards = new LinkedHashSet<>();
  private final Set<String> comparisons = new LinkedHashSet<>();
  private Term covered;

  private Region(Inquiry inquiry, ComparedRuns analysis) {
    this.inquiry = inquiry;
    this.analysis = analysis;
    Problem problem = inquiry.problem();
    this.covered = Objects.requireNonNullElse(problem.claim().assume(), problem.terms().bool(true));
  }

  /** Null if the tests at the place cannot be written so. */
  static @Nullable List<String> of(Inquiry inquiry, ComparedRuns analysis, Set<Extra> extras) {
    Region region = new Region(inquiry, analysis);
    // What held comes first, since that a key has one value implies that it has no other.
    for (boolean held : new boolean[] {true, false}) {
      for (Trace trace : List.of(analysis.left(), analysis.right())) {
        if (!region.add(trace, held, extras)) {
          return null;
        }
      }
    }
    if (region.guards.isEmpty() && region.comparisons.isEmpty()) {
      region.addLastHeader(analysis.left());
    }
    if (region.guards.size() + region.comparisons.size() == 0
        || region.comparisons.size() > COMPARISONS) {
      return null;
    }
    Set<String> conjuncts = new LinkedHashSet<>();
    for (Trace trace : List.of(analysis.left(), analysis.right())) {
      if (region.ends(trace)) {
        conjuncts.add((trace.run().accepted() ? "" : "!") + trace.side() + ".accepted");
      }
    }
    conjuncts.addAll(region.guards);
    conjuncts.addAll(region.comparisons);
    return List.copyOf(conjuncts);
  }

  /** Where nothing is tested, the header that was read last tells that the place was reached. */
  private void addLastHeader(Trace trace) {
    Legend.Header last = null;
    for (Event event : trace.events().subList(0, place(trace))) {
      last = event instanceof Read read && read.consumes() ? read.header() : last;
    }
    if (last != null && last.output()) {
      guards.add(trace.side() + "." + last.path() + ".isValid()");
    }
  }

  /** The first read after the place, from which on a side is on a way of its own. */
  private int fork(Trace trace) {
    List<Event> events = trace.events();
    int at = place(trace);
    while (at < events.size() && !(events.get(at) instanceof Read)) {
      at++;
    }
    return at;
  }

  private int place(Trace trace) {
    List<Event> blamed = analysis.parting().of(trace.side());
    return blamed.isEmpty() ? trace.events().size() : blamed.get(0).index();
  }

  /** Whether a side ends right after the place, whatever else the packet holds. */
  private boolean ends(Trace trace) {
    List<Event> events = trace.events();
    for (Event event : events.subList(Math.min(place(trace) + 1, events.size()), events.size())) {
      if (!(event instanceof Decision it) || it.isChoice()) {
        return false;
      }
    }
    return fork(trace) == events.size();
  }

  /** Only the place itself must be told. The search shows whether the rest is missed. */
  private boolean add(Trace trace, boolean held, Set<Extra> extras) {
    int place = place(trace);
    Trace other = analysis.other(trace);
    boolean sequel =
        held
            && extras.contains(Extra.SEQUEL)
            && fork(trace) < trace.events().size()
            && other.run().accepted()
            && ends(other);
    int end = sequel ? fork(trace) : Math.min(place + 1, trace.events().size());
    for (Event event : trace.events().subList(extras.contains(Extra.APPROACH) ? 0 : place, end)) {
      for (Atom atom : event instanceof Decision it ? it.atoms() : List.<Atom>of()) {
        boolean there = event.index() == place;
        boolean constant = atom.part().symbolic() instanceof Constant;
        boolean telling = !constant || (there && !isOfIndex(trace, atom));
        if (atom.held() == held && telling && !add(trace, (Decision) event, atom) && there) {
          return false;
        }
      }
    }
    return true;
  }

  /** Which element of a stack is tested is told by that element's name. */
  private static boolean isOfIndex(Trace trace, Atom atom) {
    List<Variable> variables = trace.terms().variables(atom.part().written());
    return variables.size() == 1 && trace.names().isIndex(variables.get(0));
  }

  private boolean add(Trace trace, Decision decision, Atom atom) {
    Terms terms = inquiry.problem().terms();
    Term symbolic = atom.held() ? atom.part().symbolic() : terms.not(atom.part().symbolic());
    Term otherwise = terms.and(covered, terms.not(symbolic));
    // A test of a counter holds on this path whatever the packet is, but not on other paths.
    if (!symbolic.isTrue() && otherwise.isFalse()) {
      return true;
    }
    Solver solver = inquiry.solver();
    Set<String> valid = new LinkedHashSet<>();
    String text =
        Notation.of(
            atom.part().written(),
            atom.held(),
            trace,
            decision,
            slice -> name(trace, decision, slice, valid));
    if (text == null || comparisons.size() > COMPARISONS) {
      return false;
    }
    if (symbolic.isTrue() || !solver.isTractable(otherwise) || solver.satisfiable(otherwise)) {
      guards.addAll(valid);
      comparisons.add(text);
      covered = terms.and(covered, symbolic);
    }
    return true;
  }

  /** What a claim calls a value that was tested. Adds to {@code valid} the header that holds it. */
  private @Nullable String name(Trace trace, Decision decision, Slice slice, Set<String> valid) {
    Variable variable = (Variable) slice.base();
    Write write = decision.writes().get(variable);
    Term value = write == null ? variable : write.symbolic();
    int offset = trace.symbols().offset(value);
    if (offset >= 0) {
      int from = offset + value.width() - slice.end();
      for (Trace side : List.of(analysis.left(), analysis.right())) {
        String name = inHeader(side, from, slice.width(), valid);
        if (name != null) {
          return name;
        }
      }
    }
    Glossary names = trace.names();
    Legend.Field field = names.field(variable);
    Legend.Header header = field == null ? names.flagged(variable) : field.header();
    boolean visible =
        (field != null && field.output())
            || (header != null && header.output())
            || (value instanceof Variable it && it.role() == Role.INPUT && !names.isEntry(it));
    if (!visible
        || names.of(variable) == null
        || !names.members(variable).isEmpty()
        || !trace.symbols().of(variable).equals(value)) {
      return null;
    }
    if (field != null && header != null) {
      if (!trace.symbols().of(header.valid()).isTrue()) {
        return null;
      }
      valid.add(trace.side() + "." + header.path() + ".isValid()");
    }
    return trace.side() + "." + names.of(variable) + Notation.range(slice);
  }

  /** The field of a valid header that ends up with some bits of the packet. */
  private @Nullable String inHeader(Trace trace, int from, int width, Set<String> valid) {
    for (Legend.Field field : trace.automaton().legend().fields()) {
      Legend.Header header = field.header();
      if (header == null
          || !field.output()
          || field.length() != null
          || !trace.symbols().of(header.valid()).isTrue()) {
        continue;
      }
      int offset = trace.symbols().offset(trace.symbols().of(field.value()));
      int end = offset + field.value().width();
      if (offset >= 0 && offset <= from && from + width <= end) {
        valid.add(trace.side() + "." + header.path() + ".isValid()");
        Slice slice = new Slice(field.value(), end - from - width, width);
        return trace.side() + "." + field.path() + Notation.range(slice);
      }
    }
    return null;
  }
}
