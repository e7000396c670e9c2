package octopus.gen.present.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.trace.Event.Atom;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.wire.Dissection;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** One side's run of a counterexample, replayed into visits to P4 states and what each did. */
public final class Trace {
  private final Terms terms;
  private final Automaton automaton;
  private final Glossary names;
  private final Packet packet;
  private final Run run;
  private final Decoding decoding;
  private final TracedStore store;
  private final SymbolicStore symbols;
  private final List<Hop> hops = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private int lastRead = -1;

  public Trace(
      Terms terms,
      Automaton automaton,
      Glossary names,
      Evidence.Counterexample example,
      Dissection dissection) {
    this.terms = terms;
    this.automaton = automaton;
    this.names = names;
    this.packet = example.packet();
    this.run = example.run(automaton.side());
    this.decoding = new Decoding(names, packet, dissection);
    this.symbols = new SymbolicStore(terms, automaton.side(), packet, example.initial());
    this.store = new TracedStore(names, decoding, symbols, example.initial());
    Position cameBy = null;
    for (Run.Firing firing : run.path()) {
      State state = automaton.state(firing.state());
      enter(state, firing.cursor(), cameBy);
      store.begin(Run.given(terms, state, packet, firing.cursor(), firing.chosen()));
      Read read = state.needs() > 0 ? read(state, firing.cursor(), true) : null;
      store.assign(state, firing, Math.max(0, hops.size() - 1), read);
      if (!hops.isEmpty()) {
        events.add(
            new BranchReasons(terms, store, symbols).decision(events.size(), hop(), state, firing));
      }
      cameBy = BranchReasons.position(state, firing);
    }
    if (run.truncated()) {
      enter(automaton.state(run.end()), run.consumed(), cameBy);
      read(automaton.state(run.end()), run.consumed(), false);
    }
  }

  public Decoding decoding() {
    return decoding;
  }

  public Terms terms() {
    return terms;
  }

  public Automaton automaton() {
    return automaton;
  }

  public Side side() {
    return automaton.side();
  }

  public Glossary names() {
    return names;
  }

  public Packet packet() {
    return packet;
  }

  public Run run() {
    return run;
  }

  /** The final store. */
  public TracedStore store() {
    return store;
  }

  public SymbolicStore symbols() {
    return symbols;
  }

  public List<Hop> hops() {
    return hops;
  }

  public List<Event> events() {
    return events;
  }

  public String error() {
    return Outcome.error(automaton, run);
  }

  /** How the run ends, as a verb. */
  public String ending() {
    return Outcome.ending(automaton, run);
  }

  /** The bits of the packet whose values are enough to make a run take this path. */
  public BitSet decidingBits() {
    BitSet bits = new BitSet();
    for (Decision decision : decisions()) {
      for (Atom atom : decision.atoms()) {
        bits.or(atom.bits());
      }
    }
    return bits;
  }

  /** The bits of the packet that any guard on the path looks at. */
  public BitSet testedBits() {
    BitSet bits = decidingBits();
    for (Decision decision : decisions()) {
      for (Guard guard : decision.guards()) {
        bits.or(symbols.bits(guard.symbolic()));
      }
    }
    return bits;
  }

  /** Some bits of the packet by their names: as fields of headers, or else of other variables. */
  public List<Span.Field> named(BitSet bits) {
    List<Span.Field> candidates = new ArrayList<>();
    for (Span span : decoding.spans(events)) {
      for (Span.Field it : span.fields()) {
        candidates.add(decoding.field(span.name() + "." + it.name(), it.offset(), it.length()));
      }
    }
    for (Write write : store.history()) {
      int offset = symbols.offset(write.symbolic());
      String name = names.of(write.variable());
      if (offset >= 0 && name != null) {
        candidates.add(decoding.field(name, offset, write.symbolic().width()));
      }
    }
    return decoding.named(candidates, bits);
  }

  /** The writes that a decision's reasons read. */
  public List<Write> sources(Decision decision) {
    Set<Write> sources = new LinkedHashSet<>();
    for (Atom atom : decision.atoms()) {
      for (Variable variable : terms.variables(atom.part().written())) {
        Write write = decision.writes().get(variable);
        if (write != null) {
          sources.add(write);
        }
      }
    }
    return List.copyOf(sources);
  }

  /** The end of the last bits that the run read or looked at. */
  public int reach() {
    int reach = 0;
    for (Event event : events) {
      reach = event instanceof Read read && read.complete() ? Math.max(reach, read.end()) : reach;
    }
    return reach;
  }

  /** The first visit to the state that holds a position: the last to start at or before it. */
  public int hopAt(Position position) {
    int best = 0;
    int line = -1;
    for (int i = 0; i < hops.size(); i++) {
      Position start = hops.get(i).position();
      if (start.file().equals(position.file())
          && start.line() <= position.line()
          && start.line() > line) {
        best = i;
        line = start.line();
      }
    }
    return best;
  }

  /** The reads that move the cursor, or would if the packet were longer. */
  public List<Read> reads() {
    List<Read> reads = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Read read && read.consumes()) {
        reads.add(read);
      }
    }
    return reads;
  }

  public List<Decision> decisions() {
    List<Decision> decisions = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Decision decision) {
        decisions.add(decision);
      }
    }
    return decisions;
  }

  /** What makes a run take this path. */
  public Term condition() {
    List<Term> conditions = new ArrayList<>();
    for (Decision decision : decisions()) {
      conditions.add(decision.condition());
    }
    return terms.and(conditions);
  }

  /** A P4 state that goes to itself begins a new visit; the loop within one statement does not. */
  private void enter(State state, int cursor, @Nullable Position cameBy) {
    State.Origin origin = state.origin();
    if (origin.state().isEmpty()) {
      return;
    }
    Hop last = hops.isEmpty() ? null : hops.get(hops.size() - 1);
    if (last == null
        || !last.state().equals(origin.state())
        || (last.position().equals(origin.position()) && !origin.position().equals(cameBy))) {
      hops.add(new Hop(origin.state(), origin.position(), cursor, false));
    }
  }

  /** Records a firing's read, as a part of the last if the same statement made both. */
  private Read read(State state, int cursor, boolean complete) {
    Legend.Header header = target(state);
    Read piece =
        new Read(
            events.size(),
            hop(),
            state.origin().position(),
            cursor,
            state.consumes() > 0 && complete ? state.consumes() : state.needs(),
            header == null ? state.origin().reads() : header.path(),
            header,
            state.consumes() > 0,
            complete);
    if (lastRead >= 0
        && events.get(lastRead) instanceof Read last
        && last.hop() == piece.hop()
        && last.position().equals(piece.position())
        && last.consumes()
        && piece.consumes()
        && (last.name().equals(piece.name()) || last.position().line() > 0)) {
      Read named = last.header() == null ? piece : last;
      events.set(
          lastRead,
          new Read(
              lastRead,
              last.hop(),
              last.position(),
              last.cursor(),
              last.length() + piece.length(),
              named.name(),
              named.header(),
              true,
              complete));
    } else {
      lastRead = events.size();
      events.add(piece);
    }
    return piece;
  }

  /** The header that a state reads into. For a stack's next element it depends on the store. */
  private Legend.@Nullable Header target(State state) {
    Legend.Header named = names.header(state.origin().reads());
    if (named != null || state.consumes() == 0) {
      return named;
    }
    Valuation valuation = store.valuation();
    for (State.Assignment assignment : state.assignments()) {
      Legend.Field field = names.field(assignment.variable());
      if (field != null
          && assignment.position().equals(state.origin().position())
          && terms
              .variables(Support.chosenArm(assignment.value(), valuation))
              .contains(terms.window(state.needs()))) {
        return field.header();
      }
    }
    return null;
  }

  private int hop() {
    if (hops.isEmpty()) {
      State.Origin first = automaton.state(Automaton.START).origin();
      hops.add(new Hop(automaton.parser(), first.position(), 0, false));
    }
    return hops.size() - 1;
  }
}
