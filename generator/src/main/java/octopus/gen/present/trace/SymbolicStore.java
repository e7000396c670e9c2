package octopus.gen.present.trace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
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
public final class SymbolicStore {
  /** A value has up to this many parts, or up to its square in bits, before they become one. */
  private static final int MOST_PARTS = 48;

  private final Terms terms;
  private final Side side;
  private final Packet packet;
  private final Map<Variable, Term> store = new HashMap<>();
  private final Map<Variable, BigInteger> values;
  private final Valuation valuation;

  /** The offset in the packet of each symbol for its bytes. */
  private final Map<Term, Integer> offsets = new HashMap<>();

  private final Map<Term, BitSet> bits = new HashMap<>();
  private final Map<Variable, State.Choice> choices = new HashMap<>();
  private final Map<Variable, Position> firstReads = new HashMap<>();

  SymbolicStore(Terms terms, Side side, Packet packet, Map<Variable, BigInteger> initial) {
    this.terms = terms;
    this.side = side;
    this.packet = packet;
    this.values = new HashMap<>(initial);
    this.valuation = new Valuation(values);
  }

  /** Turns terms over the store into terms over symbols, until the store next changes. */
  public Substitution substitution() {
    return new Substitution(terms, store);
  }

  /** What a variable holds. */
  public Term of(Variable variable) {
    return store.getOrDefault(variable, variable);
  }

  Term of(Slice slice) {
    Term whole = of((Variable) slice.base());
    return slice.width() == whole.width()
        ? whole
        : terms.extract(whole, slice.end() - 1, slice.low());
  }

  /** Evaluates terms over the symbols made so far. */
  public Valuation valuation() {
    return valuation;
  }

  public State.@Nullable Choice choice(Variable symbol) {
    return choices.get(symbol);
  }

  public boolean isPacket(Variable symbol) {
    return offsets.containsKey(symbol);
  }

  /** Where a statement first read a symbol that is not of the packet. */
  public @Nullable Position firstRead(Variable symbol) {
    return firstReads.get(symbol);
  }

  /** The bits of the packet that a term over symbols depends on here. The set is not a copy. */
  public BitSet bits(Term term) {
    BitSet found = bits.get(term);
    if (found == null) {
      found = new BitSet();
      int offset = offset(term);
      if (offset >= 0) {
        found.set(offset, offset + term.width());
      } else if (term.is(Operator.ITE)) {
        found.or(bits(term.operand(0)));
        found.or(bits(term.operand(valuation.holds(term.operand(0)) ? 1 : 2)));
      } else {
        for (Term operand : term.operands()) {
          found.or(bits(operand));
        }
      }
      bits.put(term, found);
    }
    return found;
  }

  /** Where in the packet a term over symbols lies; -1 unless it is just some adjacent bits. */
  public int offset(Term term) {
    int start = -1;
    int length = 0;
    for (Term part : Slice.parts(term)) {
      Slice slice = Slice.of(part);
      Integer octet = offsets.get(slice.base());
      if (octet == null
          || (start >= 0 && octet + slice.base().width() - slice.end() != start + length)) {
        return -1;
      }
      start = start < 0 ? octet + slice.base().width() - slice.end() : start;
      length += slice.width();
    }
    return start;
  }

  void noteReads(Collection<Variable> variables, Position position) {
    for (Variable variable : variables) {
      if (Slice.of(of(variable)).base() instanceof Variable symbol) {
        firstReads.putIfAbsent(symbol, position);
      }
    }
  }

  /** What a firing assigns. The store changes only with {@link #assign}. */
  Map<Variable, Term> fire(State state, Run.Firing firing, Predicate<Variable> wanted) {
    List<Term> chosen = new ArrayList<>();
    for (State.Choice choice : state.choices()) {
      BigInteger value = firing.chosen().getOrDefault(choice.variable(), BigInteger.ZERO);
      if (State.Choice.isTrial(choice.variable())) {
        chosen.add(terms.constant(choice.variable().width(), value));
        continue;
      }
      Variable symbol =
          terms.variable(Role.FRESH, side + " choice " + choices.size(), choice.variable().width());
      choices.put(symbol, choice);
      values.put(symbol, value);
      chosen.add(symbol);
    }
    Term ahead = state.needs() > 0 ? window(firing.cursor(), state.needs()) : null;
    return state.fire(terms, store, ahead, chosen, wanted);
  }

  void assign(Map<Variable, Term> written) {
    written.forEach((variable, value) -> store.put(variable, gathered(value)));
  }

  /** A long varbit has one symbol for many bytes, or each byte would copy all those before it. */
  private Term gathered(Term value) {
    List<Term> parts = Slice.parts(value);
    Term tail = parts.size() > MOST_PARTS ? terms.concat(parts.subList(1, parts.size())) : null;
    int offset = tail == null ? -1 : offset(tail);
    if (tail == null || offset < 0 || tail.width() < MOST_PARTS * MOST_PARTS) {
      return value;
    }
    Variable symbol = terms.variable(Role.FRESH, "bits from " + offset, tail.width());
    values.put(symbol, packet.bits(offset, tail.width()));
    offsets.put(symbol, offset);
    return terms.concat(parts.get(0), symbol);
  }

  private Term window(int offset, int count) {
    List<Term> bytes = new ArrayList<>();
    for (int i = offset / 8; i * 8 < offset + count; i++) {
      Variable symbol = terms.variable(Role.FRESH, "byte " + i, 8);
      int present = Math.min(8, packet.length() - i * 8);
      values.put(symbol, packet.bits(i * 8, present).shiftLeft(8 - present));
      offsets.put(symbol, i * 8);
      bytes.add(symbol);
    }
    int high = bytes.size() * 8 - 1 - offset % 8;
    return terms.extract(terms.concat(bytes), high, high - count + 1);
  }
}
