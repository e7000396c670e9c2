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
  private Marks() {}

  /** The marks of such fields, given blocks whose symbols are resolved. */
  static Set<Variable> needed(Terms terms, StoreBuilder store, List<Block> blocks) {
    // The invariant to keep, for each mark: its presence implies it.
    Map<Variable, Term> presence = new HashMap<>();
    Map<Variable, List<Variable>> marksOfHeader = new HashMap<>();
    List<Variable> outputs = new ArrayList<>();
    for (StoreBuilder.Declared declared : store.declared()) {
      for (int i = 0; i < declared.cells().size(); i++) {
        CellLayout.Cell cell = declared.cells().get(i);
        Variable variable = declared.variables().get(i);
        if (cell.use() == CellLayout.Use.VALID) {
          marksOfHeader.put(variable, new ArrayList<>());
        } else if (cell.use() == CellLayout.Use.MARK) {
          presence.put(variable, terms.bool(true));
          if (cell.header() >= 0) {
            Variable valid = declared.variables().get(cell.header());
            presence.put(variable, valid);
            Objects.requireNonNull(marksOfHeader.get(valid)).add(variable);
          }
          if (declared.owner() == StoreBuilder.Owner.OUTPUT) {
            outputs.add(variable);
          }
        }
      }
    }
    Set<Variable> broken = new HashSet<>();
    Dependencies reliance = new Dependencies();
    Substitution weakest = new Substitution(terms, presence);
    for (Block block : blocks) {
      for (Variable written : block.writes.keySet()) {
        List<Variable> affected =
            presence.containsKey(written) ? List.of(written) : marksOfHeader.get(written);
        for (Variable mark : affected == null ? List.<Variable>of() : affected) {
          Term present = after(block, Objects.requireNonNull(presence.get(mark)));
          Term value = after(block, mark);
          if (present.isFalse() || value.isTrue()) {
            continue;
          }
          if (!terms.implies(present, weakest.apply(value)).isTrue()) {
            broken.add(mark);
          }
          for (Variable source : terms.variables(value)) {
            reliance.add(source, mark);
          }
        }
      }
    }
    Set<Variable> needed = reliance.closure(broken);
    needed.retainAll(new HashSet<>(outputs));
    return needed;
  }

  private static Term after(Block block, Term term) {
    State.Assignment write = term instanceof Variable variable ? block.writes.get(variable) : null;
    return write == null ? term : write.value();
  }
}
