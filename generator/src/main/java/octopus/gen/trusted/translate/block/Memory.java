package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a parser that is being run symbolically, as they are at the statement that it
 * has reached. Writes gather in the current block until {@link ControlFlow} begins another.
 */
public final class Memory {
  private final Terms terms;
  private final Bounds bounds;
  private final BlockSymbols symbols;
  private final StoreBuilder store;

  /** The block that fires first. */
  final Block start;

  Block current;
  private Position position;
  private int choices;
  private boolean inConstant;
  private boolean checkingOnly;

  /** The writes of the conditionals that are being folded, the innermost last. */
  private List<Map<Variable, State.Assignment>> layers = new ArrayList<>();

  /** Abandons an attempt to stay within one block. */
  static final class NeedsBlock extends RuntimeException {
    NeedsBlock() {
      super(null, null, false, false);
    }
  }

  public Memory(Terms terms, Side side, Position position) {
    this.terms = terms;
    this.bounds = new Bounds(terms);
    this.symbols = new BlockSymbols(terms);
    this.store = new StoreBuilder(terms, side);
    this.position = position;
    this.start = new Block("", true, null, position);
    this.current = start;
    // This is right wherever the packet ends, and every other way to reject overwrites it.
    initialise(store.error, Codes.term(terms, "PacketTooShort"));
    initialise(store.offset, terms.constant(store.offset.width(), 0));
  }

  public Terms terms() {
    return terms;
  }

  public Bounds bounds() {
    return bounds;
  }

  public StoreBuilder store() {
    return store;
  }

  BlockSymbols symbols() {
    return symbols;
  }

  /** The writes so far of the block that fires first. */
  public Map<Variable, State.Assignment> initialWrites() {
    return new HashMap<>(start.writes);
  }

  /** Notes the statement that is being run. */
  public void at(Position statement) {
    position = statement;
    if (current != start && current.isBlank() && layers.isEmpty()) {
      current.position = statement;
    }
  }

  public Position position() {
    return position;
  }

  /** Notes, for explanations, that the target departs from P4 at this statement. */
  public void departs(String sentence) {
    current.departures.add(new State.Departure(position, sentence));
  }

  /** The variable or the window whose value a symbol is; null for any other term. */
  public @Nullable Variable variableOf(Term symbol) {
    BlockSymbols.Meaning meaning = symbol instanceof Variable own ? symbols.meaning(own) : null;
    return meaning == null ? null : meaning.variable();
  }

  public Block block() {
    return current;
  }

  public String state() {
    return current.state;
  }

  public Term read(Variable variable) {
    bounds.spend(1, position);
    State.Assignment last = lastWrite(variable);
    if (last != null) {
      return last.value();
    }
    Term known = current.known == null ? null : current.known.get(variable);
    return known == null ? symbols.of(current, variable) : known;
  }

  /** Notes that the current block leads to another, in which a loop's counter is still known. */
  void leadsTo(Block target) {
    if (target.entry) {
      return;
    }
    Map<Variable, Term> known = new HashMap<>(current.known == null ? Map.of() : current.known);
    for (State.Assignment write : current.writes.values()) {
      if (write.value() instanceof Constant && store.isOfFunction(write.variable())) {
        known.put(write.variable(), write.value());
      } else {
        known.remove(write.variable());
      }
    }
    bounds.spend(known.size() / 16, position);
    if (target.known != null) {
      known.entrySet().retainAll(target.known.entrySet());
    }
    target.known = known;
  }

  private State.@Nullable Assignment lastWrite(Variable variable) {
    for (int i = layers.size() - 1; i >= 0; i--) {
      State.Assignment write = layers.get(i).get(variable);
      if (write != null) {
        return write;
      }
    }
    return current.writes.get(variable);
  }

  public void write(Variable variable, Term value) {
    record(new State.Assignment(variable, value, position));
  }

  void record(State.Assignment write) {
    bounds.spend(1, position);
    Variable variable = write.variable();
    if (!layers.isEmpty()) {
      layers.get(layers.size() - 1).put(variable, write);
    } else if (write.value().equals(current.symbols.get(variable))) {
      current.writes.remove(variable);
    } else {
      current.writes.put(variable, write);
    }
  }

  /** Gives a variable that has not been read yet the value that it has from the outset. */
  public void initialise(Variable variable, Term value) {
    start.writes.put(variable, new State.Assignment(variable, value, start.position));
  }

  /** The same, unless it has been given one. */
  public void initialiseOnce(Variable variable, Term value) {
    if (!start.writes.containsKey(variable)) {
      initialise(variable, value);
    }
  }

  /** A value that P4 leaves open. Within a constant, that is zero. */
  public Term choose(int width, String cause) {
    if (inConstant) {
      return terms.constant(width, 0);
    }
    Variable chosen = terms.variable(Role.CHOSEN, store.error.role() + "#" + choices++, width);
    current.choices.add(new State.Choice(chosen, position, cause));
    return symbols.of(current, chosen);
  }

  /** Whether the writes of a conditional's arm are being gathered. */
  boolean isFolding() {
    return !layers.isEmpty();
  }

  /** Runs something whose writes go into {@code layer}. It throws if it needs a new block. */
  <T> T within(Map<Variable, State.Assignment> layer, Supplier<T> inner) {
    layers.add(layer);
    try {
      return inner.get();
    } finally {
      layers.remove(layers.size() - 1);
    }
  }

  /** Goes back to a statement that was noted before, which names no block. */
  void backAt(Position statement) {
    position = statement;
  }

  /** Runs code that no packet reaches, so that its types are checked. */
  public <T> T aside(Supplier<T> inner) {
    return aside(true, inner);
  }

  /** Whether only the types of what is being run matter. */
  public boolean isCheckingOnly() {
    return checkingOnly;
  }

  /** Runs something in a block that nothing leads to. */
  private <T> T aside(boolean onlyChecks, Supplier<T> inner) {
    boolean checking = checkingOnly;
    checkingOnly = onlyChecks;
    Block block = current;
    Position before = position;
    List<Map<Variable, State.Assignment>> outer = layers;
    current = new Block(block.state, false, null, position);
    layers = new ArrayList<>();
    try {
      return inner.get();
    } finally {
      current = block;
      position = before;
      layers = outer;
      checkingOnly = checking;
    }
  }

  /** Evaluates what should be a constant, which the caller must check. */
  public Value constant(Supplier<Value> inner) {
    boolean outer = inConstant;
    inConstant = true;
    try {
      return aside(false, inner);
    } finally {
      inConstant = outer;
    }
  }

  /** Evaluates something that may neither read the packet, nor reject, nor write a variable. */
  public <T> T withoutEffects(Position where, String what, Supplier<T> inner) {
    Map<Variable, State.Assignment> writes = new LinkedHashMap<>();
    T result;
    try {
      result = within(writes, inner);
    } catch (NeedsBlock e) {
      throw Refusal.unsupported(where, what + " that reads the packet or can reject it");
    }
    for (Variable variable : writes.keySet()) {
      if (store.isExternState(variable)) {
        throw Refusal.unsupported(where, what + " that calls an extern");
      } else if (!store.isScratch(variable)) {
        throw Refusal.unsupported(where, what + " that writes a variable");
      }
    }
    return result;
  }
}
