package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what an output holds before it is ever written, where a prefilled field can be computed
 * from that, as in {@code h.f[3:0] = 1} on an invalid header. A claim can then leave out the
 * differences that come from nothing but two such values, as it does for a field that is unwritten.
 */
public final class InitialValues {
  /**
   * More come from a large stack, in which any element may be read. Keeping none only asks more.
   */
  private static final int MOST = 32;

  private final Memory memory;
  private final Dependencies reads = new Dependencies();

  /** By output, the variable that keeps its first value. */
  private final Map<Variable, Variable> copies = new HashMap<>();

  private final Map<Variable, List<Variable>> sources = new HashMap<>();

  /** Adds the copies to the first of some blocks, whose symbols are resolved. */
  InitialValues(Memory memory, List<Block> blocks, List<Variable> prefilled) {
    this.memory = memory;
    if (prefilled.isEmpty()) {
      return;
    }
    for (Block block : blocks) {
      reads.addWrites(block);
    }
    List<Variable> unwritten = readFirst(blocks, reads.closure(prefilled));
    if (unwritten.size() <= MOST) {
      unwritten.forEach(this::keep);
    }
    for (Variable field : copies.isEmpty() ? List.<Variable>of() : prefilled) {
      List<Variable> found = new ArrayList<>();
      for (Variable source : new TreeSet<>(reads.closure(List.of(field)))) {
        if (copies.containsKey(source)) {
          found.add(copies.get(source));
        }
      }
      sources.put(field, found);
    }
  }

  /** The outputs that one of {@code readers} can be assigned from before they are written. */
  private List<Variable> readFirst(List<Block> blocks, Set<Variable> readers) {
    Map<Block, Set<Term>> read = new HashMap<>();
    for (Block block : blocks) {
      List<Term> values = new ArrayList<>();
      for (State.Assignment write : block.writes.values()) {
        if (readers.contains(write.variable())) {
          values.add(write.value());
        }
      }
      read.put(block, Reachable.from(values, Term::operands));
    }
    List<Variable> found = new ArrayList<>();
    for (StoreBuilder.Declared declared : memory.store().declared()) {
      for (Variable variable : declared.variables()) {
        if (declared.owner() == StoreBuilder.Owner.OUTPUT
            && readers.contains(variable)
            && !memory.start.writes.containsKey(variable)
            && upToFirstWrite(variable).stream()
                .anyMatch(block -> read.getOrDefault(block, Set.of()).contains(variable))) {
          found.add(variable);
        }
      }
    }
    return found;
  }

  private Set<Block> upToFirstWrite(Variable variable) {
    return Reachable.<Block>from(
        List.of(memory.start), at -> at.writes.containsKey(variable) ? List.of() : at.successors());
  }

  private void keep(Variable variable) {
    Variable copy = memory.store().named(variable.name() + ".$initial", variable.width());
    copies.put(variable, copy);
    memory.initialise(copy, variable);
  }

  /** The variable that keeps an output's first value, if one does. */
  public @Nullable Variable of(Variable output) {
    return copies.get(output);
  }

  /** Those of such variables whose values a prefilled field can be computed from. */
  public List<Variable> sourcesOf(Variable field) {
    return sources.getOrDefault(field, List.of());
  }
}
