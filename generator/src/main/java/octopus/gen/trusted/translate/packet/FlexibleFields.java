package octopus.gen.trusted.translate.packet;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.block.TofinoStates;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * The {@code @flexible} fields that a parser reads. Tofino's compiler lays them out as it likes,
 * and alike at both ends of a bridge, so they can go by name: as values that both sides share,
 * which take no bits of the packet.
 */
public final class FlexibleFields {
  private static final int COUNT = 32;

  /**
   * The width of {@link #order}: a word for each of the last four headers, plus the earlier ones.
   */
  public static final int ORDER = 4 * COUNT;

  private final Terms terms;
  private final Memory memory;
  private final Semantics semantics;
  private final Omissions omissions;
  private final SharedInputs inputs;

  /** By the name of a type, how often the run has extracted it. */
  private final Map<String, Variable> counts = new HashMap<>();

  /** By such a count, the blocks that read it. */
  private final Map<Variable, Set<Block>> readers = new HashMap<>();

  private @Nullable Variable order;

  public FlexibleFields(
      Memory memory, Semantics semantics, Omissions omissions, SharedInputs inputs) {
    this.terms = memory.terms();
    this.memory = memory;
    this.semantics = semantics;
    this.omissions = omissions;
    this.inputs = inputs;
  }

  /** The cells of a type that go by name. A type with a varbit is always read as it is declared. */
  BitSet byName(Type type) {
    BitSet flexible =
        semantics.behaviours().has(Behaviour.FLEXIBLE_LAYOUT)
            ? CellLayout.annotated(type, "flexible")
            : new BitSet();
    if (flexible.isEmpty()) {
      return flexible;
    }
    boolean shared =
        semantics.sharesFlexible()
            && CellLayout.cells(type).stream().noneMatch(it -> it.type() instanceof Type.Varbit);
    omissions.leaveOut(
        "the layout of " + type,
        shared ? "@flexible: its fields go by name" : "@flexible: taken to be as declared");
    return shared ? flexible : new BitSet();
  }

  /** How many of a type's bits are not in the packet. */
  int bits(Type type) {
    BitSet shared = byName(type);
    List<CellLayout.Cell> cells = shared.isEmpty() ? List.of() : CellLayout.cells(type);
    return shared.stream()
        .mapToObj(cells::get)
        .filter(cell -> cell.use() == CellLayout.Use.VALUE)
        .mapToInt(cell -> Math.max(1, cell.width()))
        .sum();
  }

  /** A field's bits: an input in the first header of its type, and others in each further one. */
  Term value(Type type, CellLayout.Cell cell) {
    Type.Bits bits = new Type.Bits(Math.max(1, cell.width()), false);
    Variable counter = count(type);
    readers.computeIfAbsent(counter, none -> new HashSet<>()).add(memory.block());
    Term count = memory.read(counter);
    String path = type + cell.path();
    return terms.ite(
        terms.equal(count, terms.constant(COUNT, 0)),
        inputs.ofTarget("flexible." + path, path, bits),
        TofinoStates.open(
            terms, "a second header has flexible fields", path + ":" + bits, bits.width(), count));
  }

  /** A header of a type has been extracted, and its fields have been given their values. */
  void extracted(Type type) {
    if (!byName(type).isEmpty()) {
      Variable count = count(type);
      memory.write(
          count, terms.binary(Operator.BVADD, memory.read(count), terms.constant(COUNT, 1)));
      if (bits(type) == CellLayout.bits(type, false, memory.position())) {
        noteInOrder(type);
      }
    }
  }

  /** A header with no other field leaves no trace in the packet, yet it moves all that follows. */
  private void noteInOrder(Type type) {
    if (order == null) {
      order = memory.store().named("$flexible", ORDER);
      memory.initialise(order, terms.constant(ORDER, 0));
    }
    Term before = memory.read(order);
    Term turned =
        terms.concat(
            terms.extract(before, ORDER - COUNT - 1, 0),
            terms.extract(before, ORDER - 1, ORDER - COUNT));
    CRC32 name = new CRC32();
    name.update(type.toString().getBytes(StandardCharsets.UTF_8));
    Term place = terms.resize(memory.read(memory.store().offset), ORDER, false);
    Term mark = terms.binary(Operator.BVADD, place, terms.constant(ORDER, name.getValue() + 1));
    memory.write(order, terms.binary(Operator.BVADD, turned, mark));
  }

  /**
   * Tells which wholly flexible headers were extracted, where and in what order; null if none can
   * be.
   */
  public @Nullable Variable order() {
    return order;
  }

  private Variable count(Type type) {
    return counts.computeIfAbsent(
        type.toString(),
        name -> {
          Variable count = memory.store().scratch(name + ".$extracted", COUNT);
          memory.initialise(count, terms.constant(COUNT, 0));
          return count;
        });
  }

  /** Most such headers come once, and then need no count and no unknown function. */
  public void complete(List<Block> blocks) {
    Map<Variable, Term> zeros = new HashMap<>();
    readers.forEach(
        (count, reading) -> {
          List<Block> after = new ArrayList<>();
          for (Block block : blocks.subList(1, blocks.size())) {
            if (block.writes.containsKey(count)) {
              after.addAll(block.successors());
            }
          }
          if (Collections.disjoint(reading, Reachable.from(after, Block::successors))) {
            zeros.put(count, terms.constant(COUNT, 0));
          }
        });
    Substitution once = new Substitution(terms, zeros);
    for (Block block : zeros.isEmpty() ? List.<Block>of() : blocks) {
      block.substituteInWrites(once);
      block.substituteInGuards(once);
    }
  }
}
