package octopus.gen.trusted.translate.block;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Replaces the symbols in blocks by what a state may mention. A symbol of an earlier block is its
 * variable if nothing has written that since; otherwise the earlier block saves it in a temporary.
 */
final class Resolution {
  private final Terms terms;
  private final BlockSymbols symbols;
  private final StoreBuilder store;
  private final Map<Variable, Variable> saved = new LinkedHashMap<>();

  private Resolution(Terms terms, BlockSymbols symbols, StoreBuilder store) {
    this.terms = terms;
    this.symbols = symbols;
    this.store = store;
  }

  static void resolve(Terms terms, BlockSymbols symbols, StoreBuilder store, List<Block> blocks) {
    Resolution resolution = new Resolution(terms, symbols, store);
    for (Block block : blocks) {
      resolution.resolve(block);
    }
    for (Map.Entry<Variable, Variable> save : resolution.saved.entrySet()) {
      BlockSymbols.Meaning meaning = Objects.requireNonNull(symbols.meaning(save.getKey()));
      Block block = meaning.block();
      block.writes.put(
          save.getValue(),
          new State.Assignment(save.getValue(), meaning.variable(), block.position));
    }
  }

  private void resolve(Block block) {
    Map<Term, Term> replacements = new HashMap<>();
    Set<Term> seen = new HashSet<>();
    for (State.Assignment write : block.writes.values()) {
      collect(write.value(), block, seen, replacements);
    }
    for (Block.Edge edge : block.edges) {
      collect(edge.guard(), block, seen, replacements);
    }
    Substitution substitution = new Substitution(terms, replacements);
    block.substituteInWrites(substitution);
    block.substituteInGuards(substitution);
  }

  private void collect(Term term, Block user, Set<Term> seen, Map<Term, Term> replacements) {
    if (term instanceof Constant || !seen.add(term)) {
      return;
    }
    if (term instanceof Variable symbol) {
      BlockSymbols.Meaning meaning = symbols.meaning(symbol);
      if (meaning != null) {
        replacements.put(
            symbol, isCurrent(meaning, user) ? meaning.variable() : save(symbol, meaning));
      }
    }
    for (Term operand : term.operands()) {
      collect(operand, user, seen, replacements);
    }
  }

  private boolean isCurrent(BlockSymbols.Meaning meaning, Block user) {
    if (user == meaning.block()) {
      return true;
    }
    if (meaning.variable().role() != store.error.role()) {
      return false;
    }
    for (Block earlier = user.parent; earlier != null; earlier = earlier.parent) {
      if (earlier.writes.containsKey(meaning.variable())) {
        return false;
      }
      if (earlier == meaning.block()) {
        return true;
      }
    }
    return false;
  }

  private Variable save(Variable symbol, BlockSymbols.Meaning meaning) {
    Variable temporary = saved.get(symbol);
    if (temporary == null) {
      Variable original = meaning.variable();
      String what =
          original.role() == Role.WINDOW
              ? "lookahead"
              : original.role() == Role.CHOSEN ? "chosen" : "old." + original.name();
      temporary = store.scratch(meaning.block().state + ".$" + what, symbol.width());
      saved.put(symbol, temporary);
    }
    return temporary;
  }
}
