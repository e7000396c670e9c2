package octopus.gen.trusted.translate.block;

import java.util.HashMap;
import java.util.Map;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Names for values as they are at one block: a variable before the block fires, the block's window,
 * or one of its choices. A term over symbols therefore keeps its meaning however much is read and
 * written before it is used, and evaluation need not care where one state ends and the next begins.
 */
final class BlockSymbols {
  private final Terms terms;
  private final Map<Variable, Meaning> meanings = new HashMap<>();

  /** The variable that a symbol stands for, and the block at which it does. */
  record Meaning(Block block, Variable variable) {}

  BlockSymbols(Terms terms) {
    this.terms = terms;
  }

  Variable of(Block block, Variable variable) {
    Variable symbol = block.symbols.get(variable);
    if (symbol == null) {
      symbol = terms.variable(Role.FRESH, "@" + meanings.size(), variable.width());
      block.symbols.put(variable, symbol);
      meanings.put(symbol, new Meaning(block, variable));
    }
    return symbol;
  }

  /** Null for an input, which is the same everywhere. */
  @Nullable Meaning meaning(Variable symbol) {
    return meanings.get(symbol);
  }
}
