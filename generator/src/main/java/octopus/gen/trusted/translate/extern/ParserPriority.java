package octopus.gen.trusted.translate.extern;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** The priority that a Tofino parser gives its packet. There is one, whichever instance sets it. */
public final class ParserPriority implements ExternModel {
  /** Three bits, and above them one that says that the port's own priority still holds. */
  public static final int WIDTH = 4;

  public static final int UNSET = 8;

  /** What it is called among the outputs. */
  public static final String PATH = "ParserPriority";

  private final Memory memory;
  private final Variable priority;

  ParserPriority(Memory memory) {
    this.memory = memory;
    this.priority = memory.store().named("$priority", WIDTH);
    memory.initialise(priority, memory.terms().constant(WIDTH, UNSET));
  }

  /** What each of its values is called. */
  public static Map<BigInteger, String> names() {
    Map<BigInteger, String> names = new LinkedHashMap<>();
    for (int i = 0; i <= UNSET; i++) {
      names.put(BigInteger.valueOf(i), i == UNSET ? "the port's own" : Integer.toString(i));
    }
    return names;
  }

  @Override
  public List<Variable> state() {
    return List.of(priority);
  }

  @Override
  public @Nullable Value call(ExternCall call) {
    List<Value> arguments = call.values();
    Type.Bits type = arguments.size() == 1 ? Operators.bitsOf(arguments.get(0)) : null;
    if (!call.name().equals("set") || type == null || type.width() != WIDTH - 1) {
      return null;
    }
    memory.write(
        priority, memory.terms().resize(((Value.Data) arguments.get(0)).term(), WIDTH, false));
    return Value.Word.NOTHING;
  }
}
