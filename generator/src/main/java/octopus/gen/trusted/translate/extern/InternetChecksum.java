package octopus.gen.trusted.translate.extern;

import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** The InternetChecksum of PSA and PNA. */
final class InternetChecksum implements ExternModel {
  private final Terms terms;
  private final Memory memory;
  private final Conversions conversions;
  private final WordSums sums;
  private final Variable total;

  InternetChecksum(Memory memory, WordSums sums, Conversions conversions, String path) {
    this.terms = memory.terms();
    this.memory = memory;
    this.conversions = conversions;
    this.sums = sums;
    this.total = sums.total(path + ".$total");
  }

  @Override
  public List<Variable> state() {
    return List.of(total);
  }

  @Override
  public @Nullable Value call(ExternCall call) {
    List<Value> arguments = call.values();
    return switch (call.name() + "/" + arguments.size()) {
      case "add/1" -> add(arguments.get(0), false);
      case "subtract/1" -> add(arguments.get(0), true);
      case "clear/0" -> clear();
      case "set_state/1" ->
          set(conversions.convert(arguments.get(0), Type.Bits.BIT_16, call.position()).term());
      case "get_state/0" -> conversions.scalar(Type.Bits.BIT_16, sums.read(total));
      case "get/0" -> conversions.scalar(Type.Bits.BIT_16, terms.bvnot(sums.read(total)));
      default -> null;
    };
  }

  Value clear() {
    return set(terms.constant(WordSums.TOTAL, 0));
  }

  /** The architectures ask for whole words, and leave it to the target what else would mean. */
  private @Nullable Value add(Value data, boolean complemented) {
    WordSums.Row row = sums.row(data, complemented);
    if (row == null || (!row.varies() && row.fixed() % WordSums.WORD != 0)) {
      return null;
    }
    return set(sums.plus(memory.read(total), row.bits()));
  }

  private Value set(Term sum) {
    memory.write(total, terms.resize(sum, WordSums.TOTAL, false));
    return Value.Word.NOTHING;
  }
}
