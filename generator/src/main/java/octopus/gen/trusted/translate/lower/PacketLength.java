package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/**
 * Ties {@code length()} to the packet. It is an input, so a claim is also about lengths that are
 * not the packet's. If either parser asks for it, both therefore find the packet ending no later
 * than it says, which changes nothing where it is true.
 */
public final class PacketLength {
  private PacketLength() {}

  /** One side of a problem, with a test before each of its reads if that is needed. */
  public static Automaton tied(Problem problem, Side side) {
    Terms terms = problem.terms();
    Automaton automaton = problem.side(side);
    Variable length = problem.packetLength();
    if (length == null) {
      return automaton;
    }
    Term bits = terms.concat(length, terms.constant(3, -1));
    Variable room = terms.variable(side.store(), "$room", bits.width());
    List<State> states = new ArrayList<>(automaton.states());
    for (int i = 0; i < automaton.states().size(); i++) {
      State state = automaton.state(i);
      Position position = state.origin().position();
      List<State.Assignment> writes = new ArrayList<>(state.assignments());
      if (i == Automaton.START || state.consumes() > 0) {
        Term left =
            terms.binary(
                Operator.BVSUB,
                i == Automaton.START ? bits : room,
                terms.constant(room.width(), state.consumes()));
        writes.add(new State.Assignment(room, left, position));
      }
      states.set(i, state.with(state.name(), writes, state.branches()));
      if (i != Automaton.START && state.needs() > 0) {
        // The error is PacketTooShort until something else rejects.
        Term isShort =
            terms.binary(Operator.BVULT, room, terms.constant(room.width(), state.needs()));
        List<State.Branch> ways =
            List.of(
                new State.Branch(isShort, Automaton.REJECT, position),
                new State.Branch(terms.bool(true), states.size(), position));
        states.add(states.get(i).with(state.name() + "$read", writes, state.branches()));
        states.set(
            i,
            new State(
                state.name(),
                new State.Origin(state.origin().state(), position, ""),
                0,
                0,
                List.of(),
                List.of(),
                ways));
      }
    }
    List<Variable> store = new ArrayList<>(automaton.store());
    store.add(room);
    return new Automaton(side, automaton.parser(), store, states, automaton.legend());
  }
}
