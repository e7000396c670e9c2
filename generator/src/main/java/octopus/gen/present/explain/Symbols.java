package octopus.gen.present.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * The store of a run as it is replayed, in terms of the packet's bytes, the initial values and the
 * choices. Both sides use the same symbols for the packet, so their conditions can be compared.
 */
final class Symbols {
  private final Terms terms;
  private final Side side;
  private final Packet packet;
  private final Map<Variable, Term> store = new HashMap<>();
  private final Map<Variable, BigInteger> values;
  private final Map<Variable, State.Choice> choices = new HashMap<>();
  private final Map<Variable, Position> firstReads = new HashMap<>();

  Symbols(Terms terms, Side side, Packet packet, Map<Variable, BigInteger> initial) {
    this.terms = terms;
    this.side = side;
    this.packet = packet;
    this.values = new HashMap<>(initial);
  }

  /** Turns terms over the store into terms over symbols, until the store next changes. */
  Substitution substitution() {
    return new Substitution(terms, store);
  }

  /** Evaluates terms over the symbols made so far. */
  Valuation valuation() {
    return new Valuation(values);
  }

  State.@Nullable Choice choice(Variable symbol) {
    return choices.get(symbol);
  }

  boolean isPacket(Variable symbol) {
    return symbol.role() == Role.FRESH && !choices.containsKey(symbol);
  }

  /** Where a statement first read a symbol that is not of the packet. */
  @Nullable Position firstRead(Variable symbol) {
    return firstReads.get(symbol);
  }

  void noteReads(Collection<Variable> variables, Position position) {
    for (Variable variable : variables) {
      if (Slice.of(store.getOrDefault(variable, variable)).base() instanceof Variable symbol) {
        firstReads.putIfAbsent(symbol, position);
      }
    }
  }

  /** Makes a firing's assignments; {@code before} evaluates them. */
  void assign(State state, Run.Firing firing, Valuation before) {
    if (state.needs() > 0) {
      store.put(terms.window(state.needs()), bits(firing.cursor(), state.needs()));
    }
    for (State.Choice choice : state.choices()) {
      Variable symbol =
          terms.variable(Role.FRESH, side + " choice " + choices.size(), choice.variable().width());
      choices.put(symbol, choice);
      values.put(symbol, before.of(choice.variable()));
      store.put(choice.variable(), symbol);
    }
    Substitution substitution = substitution();
    Map<Variable, Term> written = new HashMap<>();
    for (State.Assignment assignment : state.assignments()) {
      written.put(assignment.variable(), substitution.apply(assignment.value()));
      Term arm = Support.chosenArm(assignment.value(), before);
      if (!state.origin().state().isEmpty() && !arm.equals(assignment.variable())) {
        Set<Variable> read = new Support(before).add(assignment.value()).variables();
        read.removeIf(variable -> variable.role() == Role.CHOSEN);
        noteReads(read, assignment.position());
      }
    }
    store.putAll(written);
  }

  private Term bits(int offset, int count) {
    List<Term> bytes = new ArrayList<>();
    for (int i = offset / 8; i * 8 < offset + count; i++) {
      Variable symbol = terms.variable(Role.FRESH, "byte " + i, 8);
      int present = Math.min(8, packet.length() - i * 8);
      values.put(symbol, packet.bits(i * 8, present).shiftLeft(8 - present));
      bytes.add(symbol);
    }
    int high = bytes.size() * 8 - 1 - offset % 8;
    return terms.extract(terms.concat(bytes), high, high - count + 1);
  }
}
