package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.type.CellLayout;

/**
 * Finds the output fields that could be compared while unwritten. Every other field is written
 * whenever its header is valid, so a claim need not ask; to miss one could only add a difference.
 */
final class Marks {
  private final Terms terms;

  /** The invariant to keep, for each mark: its presence implies it. */
  private final Map<Variable, Term> presence = new HashMap<>();

  /** Gives each mark the least value that the invariant allows. */
  private final Substitution weakest;

  /** For a validity or a mark, the marks whose invariant a write to it can break. */
  private final Map<Variable, List<Variable>> affected = new HashMap<>();

  private final Set<Variable> outputs = new HashSet<>();
  private final Set<Variable> broken = new HashSet<>();
  private final Dependencies reliance = new Dependencies();

  private Marks(Terms terms, StoreBuilder store) {
    this.terms = terms;
    for (StoreBuilder.Declared declared : store.declared()) {
      for (int i = 0; i < declared.cells().size(); i++) {
        declare(declared, i);
      }
    }
    this.weakest = new Substitution(terms, presence);
  }

  /** The marks of such fields, given blocks whose symbols are resolved. */
  static Set<Variable> needed(Terms terms, StoreBuilder store, List<Block> blocks) {
    Marks marks = new Marks(terms, store);
    for (Block block : blocks) {
      marks.follow(block);
    }
    Set<Variable> needed = marks.reliance.closure(marks.broken);
    needed.retainAll(marks.outputs);
    return needed;
  }

  private void declare(StoreBuilder.Declared declared, int index) {
    CellLayout.Cell cell = declared.cells().get(index);
    Variable variable = declared.variables().get(index);
    if (cell.use() == CellLayout.Use.VALID) {
      affected.put(variable, new ArrayList<>());
    } else if (cell.use() == CellLayout.Use.MARK) {
      affected.put(variable, List.of(variable));
      Term valid = cell.header() < 0 ? terms.bool(true) : declared.variables().get(cell.header());
      presence.put(variable, valid);
      if (cell.header() >= 0) {
        Objects.requireNonNull(affected.get(valid)).add(variable);
      }
      if (declared.owner() == StoreBuilder.Owner.OUTPUT) {
        outputs.add(variable);
      }
    }
  }

  private void follow(Block block) {
    for (Variable written : block.writes.keySet()) {
      for (Variable mark : affected.getOrDefault(written, List.of())) {
        follow(block, mark);
      }
    }
  }

  private void follow(Block block, Variable mark) {
    Term present = after(block, Objects.requireNonNull(presence.get(mark)));
    Term value = after(block, mark);
    if (present.isFalse() || value.isTrue()) {
      return;
    }
    if (!terms.implies(present, weakest.apply(value)).isTrue()) {
      broken.add(mark);
    }
    for (Variable source : terms.variables(value)) {
      reliance.add(source, mark);
    }
  }

  private static Term after(Block block, Term term) {
    State.Assignment write = term instanceof Variable variable ? block.writes.get(variable) : null;
    return write == null ? term : write.value();
  }
}
