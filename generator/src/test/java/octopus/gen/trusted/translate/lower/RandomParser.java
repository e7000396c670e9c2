package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * A random parser, both as P4 text and as Java that does the same. It mixes reads, checks, calls
 * and writes within single expressions, where the translation has to keep values across states.
 */
final class RandomParser {
  private static final int STACK = 3;
  private static final int STATES = 3;
  private static final int SUB_PARSERS = 2;

  private final Random random;
  private final List<Code<Consumer<Machine>>> subParsers = new ArrayList<>();
  private final Code<Consumer<Machine>> top;

  private record Code<T>(String text, T meaning) {}

  /** Ends a run. */
  private static final class Rejected extends RuntimeException {
    Rejected(String error) {
      super(error, null, false, false);
    }
  }

  /** The packet and the stack, and the variables v0, v1 and v2 of the parser that is running. */
  static final class Machine {
    final byte[] packet;
    final List<Integer> stack = new ArrayList<>();
    int[] variables;
    int cursor;

    Machine(byte[] packet, int[] variables) {
      this.packet = packet;
      this.variables = variables;
    }

    private void await(int bytes) {
      if (cursor + bytes > packet.length) {
        throw new Rejected("PacketTooShort");
      }
    }

    private int peek() {
      await(1);
      return packet[cursor] & 0xff;
    }
  }

  RandomParser(long seed) {
    random = new Random(seed);
    for (int i = 0; i < SUB_PARSERS; i++) {
      subParsers.add(parser("Sub" + i));
    }
    top = parser("P");
  }

  String text() {
    StringBuilder text =
        new StringBuilder(
            """
            header B { bit<8> v; }
            bit<8> step(inout bit<8> i) { i = i + 1; if (i > 127) { return 3; } return i; }
            """);
    subParsers.forEach(parser -> text.append(parser.text()));
    return text + top.text() + "parser Slot(); package Top(Slot p); Top(P()) main;";
  }

  /** How the run ends, in the words of {@link Snippet.Result#ending}. */
  String run(Machine machine) {
    try {
      top.meaning().accept(machine);
      return "accept " + 8 * machine.cursor;
    } catch (Rejected e) {
      return "reject " + e.getMessage();
    }
  }

  /** Each state consumes a byte before it can go back, so that every run ends. */
  private Code<Consumer<Machine>> parser(String name) {
    StringBuilder text =
        new StringBuilder(
            """
            parser %s(packet_in p, inout B[%d] s, inout bit<8> v0, inout bit<8> v1, inout bit<8> v2) {
              state start { transition s0; }
            """
                .formatted(name, STACK));
    List<ToIntFunction<Machine>> states = new ArrayList<>();
    for (int i = 0; i < STATES; i++) {
      Code<Consumer<Machine>> body = block(2);
      Code<ToIntFunction<Machine>> first = number(2);
      Code<Predicate<Machine>> second = condition(1);
      int odd = random.nextInt(STATES);
      boolean back = odd <= i;
      int other = i + 1;
      text.append(
          """
            state s%d {
              %s %s
              transition select(%s, %s) { (1 &&& 1, true): s%d; (2, _): reject; (0 .. 250, _): %s; }
            }
          """
              .formatted(
                  i,
                  body.text(),
                  back ? "p.advance(8);" : "",
                  first.text(),
                  second.text(),
                  odd,
                  other == STATES ? "accept" : "s" + other));
      states.add(
          m -> {
            body.meaning().accept(m);
            m.await(back ? 1 : 0);
            m.cursor += back ? 1 : 0;
            int key = first.meaning().applyAsInt(m);
            if (second.meaning().test(m) && key % 2 == 1) {
              return odd;
            } else if (key == 2 || key > 250) {
              throw new Rejected(key == 2 ? "NoError" : "NoMatch");
            }
            return other;
          });
    }
    return new Code<>(
        text + "}\n",
        m -> {
          for (int state = 0; state < STATES; ) {
            state = states.get(state).applyAsInt(m);
          }
        });
  }

  private Code<Consumer<Machine>> block(int depth) {
    Code<Consumer<Machine>> first = statement(depth);
    Code<Consumer<Machine>> second = statement(depth);
    return new Code<>(
        "{ " + first.text() + " " + second.text() + " }",
        first.meaning().andThen(second.meaning()));
  }

  private Code<Consumer<Machine>> statement(int depth) {
    int kind = random.nextInt(12);
    int target = random.nextInt(3);
    Code<ToIntFunction<Machine>> value = number(2);
    Code<Predicate<Machine>> test = condition(2);
    if (kind < 2 && depth > 0) {
      Code<Consumer<Machine>> then = block(depth - 1);
      Code<Consumer<Machine>> otherwise = statement(depth - 1);
      return new Code<>(
          "if (" + test.text() + ") " + then.text() + " else { " + otherwise.text() + " }",
          m -> (test.meaning().test(m) ? then : otherwise).meaning().accept(m));
    } else if (kind == 2) {
      return new Code<>(
          "verify(" + test.text() + " || v0 > 20, error.ParserTimeout);",
          m -> {
            if (!test.meaning().test(m) && m.variables[0] <= 20) {
              throw new Rejected("ParserTimeout");
            }
          });
    } else if (kind == 3) {
      return new Code<>(
          "p.extract(s.next);",
          m -> {
            if (m.stack.size() == STACK) {
              throw new Rejected("StackOutOfBounds");
            }
            m.stack.add(m.peek());
            m.cursor++;
          });
    } else if (kind == 4) {
      int divisor = random.nextBoolean() ? 64 : 50;
      return new Code<>(
          "p.advance((bit<32>)(" + value.text() + " / " + divisor + ") * 8);",
          m -> {
            int bytes = value.meaning().applyAsInt(m) / divisor;
            m.await(bytes);
            m.cursor += bytes;
          });
    } else if (kind == 5 && !subParsers.isEmpty()) {
      return application();
    } else if (kind == 6) {
      return new Code<>(
          "v" + target + " += " + value.text() + ";",
          m -> m.variables[target] = (m.variables[target] + value.meaning().applyAsInt(m)) & 0xff);
    }
    return new Code<>(
        "v" + target + " = " + value.text() + ";",
        m -> m.variables[target] = value.meaning().applyAsInt(m));
  }

  /** The arguments may overlap, and a slice of all eight bits forces a copy. */
  private Code<Consumer<Machine>> application() {
    int callee = random.nextInt(subParsers.size());
    int[] arguments = random.ints(3, 0, 3).toArray();
    StringBuilder text = new StringBuilder("Sub" + callee + ".apply(p, s");
    for (int argument : arguments) {
      text.append(", v").append(argument).append(random.nextInt(4) == 0 ? "[7:0]" : "");
    }
    return new Code<>(
        text + ");",
        m -> {
          int[] outer = m.variables;
          m.variables = Arrays.stream(arguments).map(argument -> outer[argument]).toArray();
          try {
            subParsers.get(callee).meaning().accept(m);
          } finally {
            for (int i = 0; i < arguments.length; i++) {
              outer[arguments[i]] = m.variables[i];
            }
            m.variables = outer;
          }
        });
  }

  private Code<ToIntFunction<Machine>> number(int depth) {
    int kind = random.nextInt(depth == 0 ? 30 : 50);
    int variable = random.nextInt(3);
    int constant = random.nextInt(256);
    if (kind < 14) {
      return new Code<>("v" + variable, m -> m.variables[variable]);
    } else if (kind < 18) {
      return new Code<>("8w" + constant, m -> constant);
    } else if (kind < 24) {
      return new Code<>("p.lookahead<bit<8>>()", Machine::peek);
    } else if (kind < 30) {
      return new Code<>(
          "step(v" + variable + ")",
          m -> {
            m.variables[variable] = (m.variables[variable] + 1) & 0xff;
            return m.variables[variable] > 127 ? 3 : m.variables[variable];
          });
    } else if (kind < 33) {
      return new Code<>(
          "(s[0].isValid() ? s.last.v : 8w7)",
          m -> m.stack.isEmpty() ? 7 : m.stack.get(m.stack.size() - 1));
    }
    Code<ToIntFunction<Machine>> a = number(depth - 1);
    Code<ToIntFunction<Machine>> b = number(depth - 1);
    if (kind < 43) {
      return new Code<>(
          "(" + a.text() + " - " + b.text() + ")",
          m -> (a.meaning().applyAsInt(m) - b.meaning().applyAsInt(m)) & 0xff);
    }
    Code<Predicate<Machine>> test = condition(depth - 1);
    return new Code<>(
        "(" + test.text() + " ? " + a.text() + " : " + b.text() + ")",
        m -> (test.meaning().test(m) ? a : b).meaning().applyAsInt(m));
  }

  private Code<Predicate<Machine>> condition(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      Code<ToIntFunction<Machine>> a = number(depth);
      Code<ToIntFunction<Machine>> b = number(0);
      return new Code<>(
          "(" + a.text() + " >= " + b.text() + ")",
          m -> a.meaning().applyAsInt(m) >= b.meaning().applyAsInt(m));
    }
    Code<Predicate<Machine>> a = condition(depth - 1);
    Code<Predicate<Machine>> b = condition(depth - 1);
    return random.nextBoolean()
        ? new Code<>("(" + a.text() + " && " + b.text() + ")", a.meaning().and(b.meaning()))
        : new Code<>("(" + a.text() + " || " + b.text() + ")", a.meaning().or(b.meaning()));
  }
}
