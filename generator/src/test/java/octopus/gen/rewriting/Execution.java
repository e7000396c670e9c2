package octopus.gen.rewriting;

import java.util.Arrays;
import java.util.List;
import octopus.gen.rewriting.Model.Case;
import octopus.gen.rewriting.Model.State;
import octopus.gen.rewriting.Model.Step;
import octopus.gen.rewriting.Model.Value;

/** Runs a model by P4's rules. It is the oracle, and shares no code with the generator. */
final class Execution {
  private static final int INVALID = -1;

  private final String packet;
  private final int[] registers = new int[Model.REGISTERS];

  /** The single headers and then the stack's. */
  private final int[] headers = new int[Model.HEADERS + Model.STACK_SIZE];

  private int nextIndex;
  private int cursor;
  private String error = "NoError";
  private final boolean accepted;

  /** The packet is zeros and ones. */
  private Execution(Model model, String packet) {
    this.packet = packet;
    Arrays.fill(headers, INVALID);
    int index = 0;
    while (index >= 0) {
      State state = model.states().get(index);
      index = run(state.steps()) ? target(state) : Model.REJECT;
    }
    accepted = index == Model.ACCEPT;
  }

  /** Whether the two can be told apart on the packet, at a level of {@code --compare}. */
  static boolean differ(Model leftModel, Model rightModel, String packet, String level) {
    Execution left = new Execution(leftModel, packet);
    Execution right = new Execution(rightModel, packet);
    if (left.accepted != right.accepted || (left.accepted && left.cursor != right.cursor)) {
      return true;
    }
    boolean headers = !Arrays.equals(left.headers, right.headers);
    boolean outputs = headers || !Arrays.equals(left.registers, right.registers);
    return switch (level) {
      case "acceptance" -> false;
      case "headers" -> left.accepted && headers;
      case "outputs" -> left.accepted && outputs;
      default -> outputs || !left.error.equals(right.error);
    };
  }

  private int target(State state) {
    int key = value(state.key());
    for (Case each : state.cases()) {
      boolean inRange = each.first() <= key && key <= each.second();
      if (each.range() ? inRange : ((key ^ each.first()) & each.second()) == 0) {
        return each.target();
      }
    }
    error = "NoMatch";
    return Model.REJECT;
  }

  /** False if a step rejects. */
  private boolean run(List<Step> steps) {
    for (Step step : steps) {
      if (!run(step)) {
        return false;
      }
    }
    return true;
  }

  private boolean run(Step step) {
    if (step instanceof Model.Read read) {
      return peek(read.register(), read.width()) && skip(read.width());
    } else if (step instanceof Model.Peek peek) {
      return peek(peek.register(), peek.width());
    } else if (step instanceof Model.Skip skip) {
      return skip(skip.width());
    } else if (step instanceof Model.SkipBy skip) {
      return skip(registers[skip.register()] & 3);
    } else if (step instanceof Model.Extract extract) {
      return extract(extract.register(), extract.header());
    } else if (step instanceof Model.Assign assign) {
      registers[assign.register()] = value(assign.value());
      return true;
    } else if (step instanceof Model.Verify verify) {
      return value(verify.left()) != value(verify.right()) || fail("Equal");
    } else if (step instanceof Model.When when) {
      return value(when.left()) >= value(when.right()) || run(when.steps());
    }
    return run(((Model.Apply) step).steps());
  }

  private boolean extract(int register, int header) {
    boolean stack = header == Model.HEADERS;
    if (stack && nextIndex == Model.STACK_SIZE) {
      return fail("StackOutOfBounds");
    }
    if (!peek(register, Model.HEADER_WIDTH)) {
      return false;
    }
    headers[stack ? header + nextIndex++ : header] = registers[register];
    return skip(Model.HEADER_WIDTH);
  }

  private boolean peek(int register, int width) {
    if (cursor + width > packet.length()) {
      return fail("PacketTooShort");
    }
    registers[register] = Integer.parseInt(packet, cursor, cursor + width, 2);
    return true;
  }

  private boolean skip(int width) {
    cursor += width;
    return cursor <= packet.length() || fail("PacketTooShort");
  }

  private boolean fail(String name) {
    error = name;
    return false;
  }

  private int value(Value value) {
    if (!(value instanceof Model.Operation operation)) {
      return value instanceof Model.Register register
          ? registers[register.index()]
          : ((Model.Constant) value).value();
    }
    int a = value(operation.left());
    int b = value(operation.right());
    int result =
        switch (operation.operator()) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "&" -> a & b;
          case "|" -> a | b;
          case "^" -> a ^ b;
          case "<<" -> a << b;
          case ">>" -> a >> b;
          case "|+|" -> Math.min(15, a + b);
          case "|-|" -> Math.max(0, a - b);
          default -> throw new IllegalArgumentException(operation.operator());
        };
    return result & 15;
  }
}
