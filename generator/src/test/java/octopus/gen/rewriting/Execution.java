package octopus.gen.rewriting;

import java.util.Arrays;
import java.util.List;
import octopus.gen.rewriting.Model.Case;
import octopus.gen.rewriting.Model.State;
import octopus.gen.rewriting.Model.Step;
import octopus.gen.rewriting.Model.Value;

/** Runs a model by P4's rules. It is the oracle, and shares no code with the generator. */
final class Execution {
  private final String packet;
  private final World world;
  private final int[] registers = new int[Model.REGISTERS];

  /** The single headers and then the stack's. */
  private final Output[] headers = new Output[Model.HEADERS + Model.STACK_SIZE];

  /** A hash of the calls of externs so far. */
  private long history;

  private boolean drew;
  private int nextIndex;
  private int cursor;
  private String error = "NoError";
  private final boolean accepted;

  /** The packet is zeros and ones. */
  private Execution(Model model, String packet, World world) {
    this.world = world;
    this.packet = packet;
    Arrays.setAll(headers, header -> new Output());
    int index = 0;
    while (index >= 0) {
      State state = model.states().get(index);
      index = run(state.steps()) ? target(state) : Model.REJECT;
    }
    accepted = index == Model.ACCEPT;
  }

  /** Two runs on one packet in one world. */
  record Pair(Execution left, Execution right) {
    static Pair of(Model left, Model right, String packet, World world) {
      return new Pair(new Execution(left, packet, world), new Execution(right, packet, world));
    }

    /** Whether a claim at a level of {@code --compare} has to fail here. */
    boolean mustDiffer(String level) {
      return differ(level, true);
    }

    /** Whether it is right for the claim to fail here. */
    boolean mayDiffer(String level) {
      return differ(level, false);
    }

    boolean usesAnExternsResult() {
      return left.drew || right.drew;
    }

    private boolean differ(String level, boolean surely) {
      if (left.accepted != right.accepted || (left.accepted && left.cursor != right.cursor)) {
        return true;
      }
      boolean headers = false;
      boolean outputs = !Arrays.equals(left.registers, right.registers);
      for (int i = 0; i < left.headers.length; i++) {
        headers |= left.headers[i].differsAsHeader(right.headers[i]);
        outputs |=
            !(surely && left.world.clears())
                && left.headers[i].differsWhenInvalid(right.headers[i], surely);
      }
      boolean offsets = !left.error.equals("PacketTooShort") && left.cursor != right.cursor;
      return switch (level) {
        case "acceptance" -> false;
        case "headers" -> left.accepted && headers;
        case "outputs" -> left.accepted && (headers || outputs);
        default -> headers || outputs || offsets || !left.error.equals(right.error);
      };
    }
  }

  private int target(State state) {
    int key = value(state.key());
    for (Case each : state.cases()) {
      boolean matches =
          switch (each.match()) {
            case MASK -> ((key ^ each.first()) & each.second()) == 0;
            case RANGE -> each.first() <= key && key <= each.second();
            case SET -> world.entries().get(each.first()) == key;
          };
      if (matches) {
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
    } else if (step instanceof Model.Draw draw) {
      history = history * 37 + 1 + value(draw.argument());
      registers[draw.register()] = world.result(history);
      drew = true;
      return true;
    } else if (step instanceof Model.Note note) {
      history = history * 37 + 17 + value(note.argument());
      return true;
    } else if (step instanceof Model.Write write) {
      headers[write.header()].write(value(write.value()) & 3);
      return true;
    } else if (step instanceof Model.SetValidity change) {
      if (change.valid()) {
        headers[change.header()].setValid(world.clears());
      } else {
        headers[change.header()].valid = false;
      }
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
    headers[stack ? header + nextIndex++ : header].extract(registers[register]);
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
