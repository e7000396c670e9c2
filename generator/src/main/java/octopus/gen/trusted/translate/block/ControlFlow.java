package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Runs a parser symbolically and collects its blocks. Writes gather in the current block until a
 * packet read or a branch begins another.
 */
public final class ControlFlow {
  private final Terms terms;
  private final Semantics semantics;
  private final Bounds bounds;
  private final BlockSymbols symbols;
  private final StoreBuilder store;
  private final Variable error;

  final Block start;
  public final Block accept;
  final Block reject;

  private final Map<String, Claim.Omission> omissions = new LinkedHashMap<>();
  private final Map<Integer, Term> offsets = new HashMap<>();
  private Block current;
  private Position position;
  private int blocks;
  private int choices;
  private boolean inConstant;
  private boolean givingBack;

  /** The writes of the conditionals that are being folded, the innermost last. */
  private List<Map<Variable, State.Assignment>> layers = new ArrayList<>();

  /** What copies arguments out of the sub-parsers that are running, the innermost last. */
  private final List<Runnable> copiesOut = new ArrayList<>();

  /** What is still to be done to the blocks, once their terms are over the store. */
  final List<Consumer<List<Block>>> completions = new ArrayList<>(0);

  /** Abandons an attempt to stay within one block. */
  static final class NeedsBlock extends RuntimeException {
    NeedsBlock() {
      super(null, null, false, false);
    }
  }

  public ControlFlow(Terms terms, Side side, Semantics semantics, Position position) {
    this.semantics = semantics;
    this.terms = terms;
    this.bounds = new Bounds(terms);
    this.symbols = new BlockSymbols(terms);
    this.store = new StoreBuilder(terms, side);
    this.error = store.error;
    this.position = position;
    this.start = new Block("", true, null, position);
    this.accept = new Block("accept", true, null, position);
    this.reject = new Block("reject", true, null, position);
    this.current = start;
    // This is right wherever the packet ends, and every other way to reject overwrites it.
    initialise(error, error("PacketTooShort"));
    initialise(store.offset, terms.constant(store.offset.width(), 0));
  }

  public Semantics semantics() {
    return semantics;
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

  /** The variable whose value at some block a symbol is, or null for an input. */
  public @Nullable Variable variableOf(Variable symbol) {
    BlockSymbols.Meaning meaning = symbols.meaning(symbol);
    return meaning == null ? null : meaning.variable();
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

  /** Asks for something to be done to all the blocks that can be reached, the start first. */
  public void completeWith(Consumer<List<Block>> completion) {
    completions.add(completion);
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
    return last == null ? symbols.of(current, variable) : last.value();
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

  /** A value that P4 leaves open. Within a constant, that is zero. */
  public Term choose(int width, String cause, boolean extern) {
    if (inConstant && !extern) {
      return terms.constant(width, 0);
    }
    Variable chosen = terms.variable(Role.CHOSEN, error.role() + "#" + choices++, width);
    current.choices.add(new State.Choice(chosen, position, cause, extern));
    return symbols.of(current, chosen);
  }

  /** Waits for {@code needs} bits, consumes some of them and gives them all. */
  public Term take(int needs, int consumes, String reads) {
    copyOut();
    settle();
    return waitFor(needs, consumes, reads);
  }

  /** Consumes bits in a blank block of a loop, before which the arguments were copied out. */
  public Term takeAgain(int bits, String reads) {
    return waitFor(bits, bits, reads);
  }

  private Term waitFor(int needs, int consumes, String reads) {
    current.needs = needs;
    current.consumes = consumes;
    current.reads = reads;
    current.position = position;
    if (consumes > 0 && !givingBack) {
      write(store.offset, offsetAfter(consumes));
    }
    return symbols.of(current, terms.window(needs));
  }

  /** A block reads at most once and nothing else writes the offset, so this needs no symbol. */
  private Term offsetAfter(int bits) {
    Term sum = offsets.get(bits);
    if (sum == null) {
      sum = terms.binary(Operator.BVADD, store.offset, terms.constant(store.offset.width(), bits));
      offsets.put(bits, sum);
    }
    return sum;
  }

  /** Makes reads that only test the packet's length, and then rejects. Their bits stay payload. */
  public void failAfter(Runnable reads, Term code) {
    givingBack = true;
    try {
      reads.run();
    } finally {
      givingBack = false;
    }
    fail(code);
  }

  /** Moves on to a blank block, in which what is read can guard a branch as it is. */
  public void settle() {
    if (!layers.isEmpty()) {
      throw new NeedsBlock();
    }
    if (current == start || !current.isBlank()) {
      Block next = successor();
      jump(next);
      current = next;
    }
  }

  /** A block that the current one alone will lead to. */
  public Block successor() {
    return counted(new Block(current.state, false, current, position));
  }

  /** A block of the current P4 state at which paths will join. */
  public Block junction() {
    return counted(new Block(current.state, false, null, position));
  }

  /** The first block of a P4 state. */
  public Block entry(String state, Position declared) {
    return counted(new Block(state, true, null, declared));
  }

  private Block counted(Block block) {
    if (++blocks > Bounds.BLOCKS) {
      throw Bounds.exceeded(position, "the number of states, with calls inlined,", Bounds.BLOCKS);
    }
    return block;
  }

  /** Goes on in another block, once the current one has its branches. */
  public void resume(Block block) {
    current = block;
  }

  /** Adds a branch to the current block, which must be blank unless the guard is constant. */
  public void branch(Term guard, Block target) {
    if (!layers.isEmpty()) {
      throw new NeedsBlock();
    }
    List<Block.Edge> edges = current.edges;
    if (!guard.isFalse() && (edges.isEmpty() || !edges.get(edges.size() - 1).guard().isTrue())) {
      edges.add(new Block.Edge(guard, target, position));
    }
  }

  public void jump(Block target) {
    branch(terms.bool(true), target);
  }

  public Term error(String name) {
    return terms.constant(Codes.WIDTH, Codes.of(name));
  }

  /** Ends the current block by rejecting with an error. BMv2 knows a reject by its error alone. */
  public void fail(Term code) {
    copyOut();
    write(error, code);
    if (semantics.target() == Target.BMV2) {
      Term none = terms.equal(code, error("NoError"));
      if (!(none instanceof Constant)) {
        settle();
      }
      branch(none, accept);
    }
    jump(reject);
  }

  /** Adds a branch that rejects with an error. */
  public void branchToFailure(Term guard, Term code) {
    Block from = current;
    Block failure = successor();
    branch(guard, failure);
    current = failure;
    fail(code);
    current = from;
  }

  /** Gives a warning if the current block can be reached. */
  public void warn(String message) {
    current.warning = new Warning(position, message);
  }

  /** Notes something that no claim about this parser can speak of. */
  public void leaveOut(String what, String reason) {
    omissions.putIfAbsent(what, new Claim.Omission(what, reason));
  }

  /** Whether an annotation for Tofino's ingress, or for its egress, bears on this parser. */
  public boolean obeys(String annotation, boolean forEgress) {
    if (semantics.isTofino() && forEgress && semantics.gress() == Gress.BOTH) {
      leaveOut("@" + annotation, "it changes only the egress's copy of the parser");
    }
    return semantics.isTofino() && forEgress == (semantics.gress() == Gress.EGRESS);
  }

  public List<Claim.Omission> omissions() {
    return List.copyOf(omissions.values());
  }

  /** Rejects with an error unless the condition holds. */
  public void require(Term condition, Term code) {
    if (!condition.isTrue()) {
      settle();
      branchToFailure(terms.not(condition), code);
      Block next = successor();
      jump(next);
      current = next;
    }
  }

  /** Runs a sub-parser whose arguments must be copied out wherever the run can end. */
  public void copyingOut(Runnable copy, Runnable body) {
    copiesOut.add(copy);
    try {
      body.run();
    } finally {
      copiesOut.remove(copiesOut.size() - 1);
    }
  }

  /** The caller's variables are out of a sub-parser's sight, so copying early changes nothing. */
  public void copyOut() {
    for (int i = copiesOut.size() - 1; i >= 0; i--) {
      copiesOut.get(i).run();
    }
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

  /** Runs something in a block that nothing leads to. */
  public <T> T aside(Supplier<T> inner) {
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
    }
  }

  /** Evaluates what should be a constant, which the caller must check. */
  public Value constant(Supplier<Value> inner) {
    boolean outer = inConstant;
    inConstant = true;
    try {
      return aside(inner);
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
