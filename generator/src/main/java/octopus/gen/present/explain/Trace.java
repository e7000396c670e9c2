package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Event.Decision;
import octopus.gen.present.explain.Event.Guard;
import octopus.gen.present.explain.Event.Read;
import octopus.gen.present.explain.Explanation.Hop;
import octopus.gen.present.packet.Outcome;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** One side's run of a counterexample, replayed into visits to P4 states and what each did. */
final class Trace {
  private final Terms terms;
  private final Automaton automaton;
  private final Names names;
  private final Packet packet;
  private final Run run;
  private final Store store;
  private final Symbols symbols;
  private final List<Hop> hops = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private int lastRead = -1;

  Trace(Terms terms, Automaton automaton, Names names, Evidence.Counterexample example) {
    this.terms = terms;
    this.automaton = automaton;
    this.names = names;
    this.packet = example.packet();
    this.run = example.run(automaton.side());
    this.store = new Store(names, packet, example.initial());
    this.symbols = new Symbols(terms, automaton.side(), packet, example.initial());
    Position cameBy = null;
    for (Run.Firing firing : run.path()) {
      State state = automaton.state(firing.state());
      enter(state, firing.cursor(), cameBy);
      store.begin(terms, state, firing);
      Read read = state.needs() > 0 ? read(state, firing.cursor(), true) : null;
      symbols.assign(state, firing, store.valuation());
      store.assign(state, firing, read);
      cameBy = decide(state, firing);
    }
    if (run.truncated()) {
      enter(automaton.state(run.end()), run.consumed(), cameBy);
      read(automaton.state(run.end()), run.consumed(), false);
    }
  }

  Side side() {
    return automaton.side();
  }

  Names names() {
    return names;
  }

  Packet packet() {
    return packet;
  }

  Run run() {
    return run;
  }

  /** The final store. */
  Store store() {
    return store;
  }

  Symbols symbols() {
    return symbols;
  }

  List<Hop> hops() {
    return hops;
  }

  List<Event> events() {
    return events;
  }

  String error() {
    return Outcome.error(automaton, run);
  }

  /** How the run ends, as a verb. */
  String ending() {
    if (run.accepted()) {
      return "accepts";
    }
    return error().equals("NoError") ? "rejects with no error set" : "rejects with " + error();
  }

  /** What makes a run take this path. */
  Term condition() {
    List<Term> conditions = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Decision decision) {
        conditions.add(decision.condition());
      }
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

  /** Records the branch that a firing took, and gives its position. */
  private Position decide(State state, Run.Firing firing) {
    List<State.Branch> branches = state.branches();
    int tried = firing.branch() < 0 ? branches.size() : firing.branch() + 1;
    Valuation valuation = store.valuation();
    Substitution substitution = symbols.substitution();
    Support support = new Support(valuation);
    List<Guard> guards = new ArrayList<>();
    List<Term> conditions = new ArrayList<>();
    Set<Variable> subject = new HashSet<>();
    boolean onlyBranches = state.needs() == 0 && state.assignments().isEmpty();
    for (int i = 0; i < branches.size(); i++) {
      Term guard = branches.get(i).guard();
      Term symbolic = substitution.apply(guard);
      subject.addAll(terms.variables(symbolic));
      if (i < tried) {
        guards.add(new Guard(guard, symbolic, i == firing.branch()));
        conditions.add(i == firing.branch() ? symbolic : terms.not(symbolic));
        // A state that only branches has the place of its select, where the keys are written.
        Position keys = onlyBranches ? state.origin().position() : branches.get(i).position();
        symbols.noteReads(support.add(guard).variables(), keys);
      }
    }
    Position position = tried == 0 ? state.origin().position() : branches.get(tried - 1).position();
    if (!hops.isEmpty()) {
      events.add(
          new Decision(
              hop(),
              position,
              firing.cursor() + state.consumes(),
              guards,
              terms.and(conditions),
              subject,
              store.facts(support, null)));
    }
    return position;
  }

  private int hop() {
    if (hops.isEmpty()) {
      State.Origin first = automaton.state(Automaton.START).origin();
      hops.add(new Hop(automaton.parser(), first.position(), 0, false));
    }
    return hops.size() - 1;
  }
}
