package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.type.CellLayout;

/**
 * Finds the fields that can hold a value which was assigned while their header was invalid. Most
 * parsers have none, and their claims then need not ask.
 */
final class Prefills {
  private Prefills() {}

  /** For each such field of an output, that its value was so assigned. */
  static Map<Variable, Term> of(Terms terms, StoreBuilder store, List<Block> blocks) {
    Map<Variable, BitSet> possible = possible(terms, store, blocks);
    Map<Variable, Term> fields = new LinkedHashMap<>();
    for (StoreBuilder.Declared declared : store.declared()) {
      for (int i = 0; i < declared.cells().size() && !possible.isEmpty(); i++) {
        CellLayout.Cell cell = declared.cells().get(i);
        if (declared.owner() == StoreBuilder.Owner.OUTPUT
            && cell.use() == CellLayout.Use.VALUE
            && cell.header() >= 0) {
          Variable prefills = declared.variables().get(cell.header() + 1);
          int bit = CellLayout.prefill(i - cell.header());
          if (possible.containsKey(prefills) && possible.get(prefills).get(bit)) {
            fields.put(
                declared.variables().get(i),
                terms.equal(terms.extract(prefills, bit, bit), terms.constant(1, 1)));
          }
        }
      }
    }
    return fields;
  }

  /** For the prefills of each header that has such fields, the bits that can be set. */
  private static Map<Variable, BitSet> possible(
      Terms terms, StoreBuilder store, List<Block> blocks) {
    Map<Variable, Term> clear = new HashMap<>();
    for (StoreBuilder.Declared declared : store.declared()) {
      for (int i = 0; i < declared.cells().size(); i++) {
        Variable variable = declared.variables().get(i);
        if (declared.cells().get(i).use() == CellLayout.Use.PREFILLS) {
          clear.put(variable, terms.constant(variable.width(), 0));
        }
      }
    }
    // A bit is set by a write that can set it when all are clear, or copied from the same place in
    // the prefills of another header.
    Map<Integer, List<Variable>> setters = new HashMap<>();
    Dependencies copies = new Dependencies();
    Substitution allClear = new Substitution(terms, clear);
    for (Block block : blocks) {
      for (State.Assignment write : block.writes.values()) {
        if (!clear.containsKey(write.variable()) || isZero(write.value())) {
          continue;
        }
        Term value = allClear.apply(write.value());
        for (int bit = 0; bit < value.width() && !isZero(value); bit++) {
          if (!isZero(terms.extract(value, bit, bit))) {
            setters.computeIfAbsent(bit, unused -> new ArrayList<>()).add(write.variable());
          }
        }
        for (Variable source : terms.variables(write.value())) {
          copies.add(source, write.variable());
        }
      }
    }
    Map<Variable, BitSet> possible = new HashMap<>();
    for (Map.Entry<Integer, List<Variable>> bit : setters.entrySet()) {
      for (Variable reached : copies.closure(bit.getValue())) {
        possible.computeIfAbsent(reached, unused -> new BitSet()).set(bit.getKey());
      }
    }
    return possible;
  }

  private static boolean isZero(Term term) {
    return term instanceof Constant constant && constant.isZero();
  }
}
