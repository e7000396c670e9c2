package octopus.gen.trusted.translate.operation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/**
 * BMv2 only marks its headers invalid between packets ({@code PHV::reset}), so a field that is read
 * before it is written holds what an earlier packet left there. That is an input.
 */
public final class StaleHeaders {
  private StaleHeaders() {}

  private static boolean canBeStale(CellLayout.Cell cell) {
    return cell.use() == CellLayout.Use.VALUE && cell.header() >= 0 && cell.type().isScalar();
  }

  /** What a plain variable holds once it is uninitialised again: its headers keep their fields. */
  static Value.Data kept(Memory memory, Place variable, Value.Data fresh) {
    List<Term> values = new ArrayList<>(fresh.cells());
    List<CellLayout.Cell> cells = CellLayout.cells(variable.type());
    for (int i = 0; i < cells.size(); i++) {
      Variable own = (Variable) variable.sites().get(0).cells().get(i);
      boolean keeps = canBeStale(cells.get(i));
      if (!memory.store().isOfFunction(own)
          && (keeps || cells.get(i).use() == CellLayout.Use.VALID)) {
        memory.initialiseOnce(own, values.get(i));
        values.set(i, keeps ? memory.read(own) : values.get(i));
      }
    }
    return new Value.Data(variable.type(), values);
  }

  /** Gives such fields their first values, in finished blocks of which the start comes first. */
  public static void complete(Memory memory, SharedInputs inputs, List<Block> blocks) {
    Map<Variable, Set<Block>> readers = new HashMap<>();
    for (Block block : blocks) {
      List<Term> read = new ArrayList<>(block.guards());
      block.writes.values().forEach(write -> read.add(write.value()));
      for (Term term : Reachable.from(read, Term::operands)) {
        if (term instanceof Variable field) {
          readers.computeIfAbsent(field, none -> new HashSet<>()).add(block);
        }
      }
    }
    Block start = blocks.get(0);
    int outputs = 0;
    for (StoreBuilder.Declared declared : memory.store().declared()) {
      // The sides share an output's by its position, as they do any parameter.
      String root =
          declared.owner() == StoreBuilder.Owner.OUTPUT ? "#" + ++outputs : declared.path();
      for (int i = 0; i < declared.cells().size(); i++) {
        CellLayout.Cell cell = declared.cells().get(i);
        Variable field = declared.variables().get(i);
        if (canBeStale(cell)
            && readers.containsKey(field)
            && isBlank(start, field)
            && isBlank(start, declared.variables().get(cell.header()))
            && !Collections.disjoint(
                readers.get(field),
                Reachable.<Block>from(
                    start.successors(),
                    at -> at.writes.containsKey(field) ? List.of() : at.successors()))) {
          memory.initialise(
              field,
              inputs.ofTarget(
                  "stale." + root + cell.path(),
                  "stale." + declared.path() + cell.path(),
                  cell.type()));
        }
      }
    }
  }

  /** Whether a field starts at zero, or a header invalid. */
  private static boolean isBlank(Block start, Variable variable) {
    State.Assignment first = start.writes.get(variable);
    return first != null && first.value() instanceof Constant known && known.isZero();
  }
}
