package octopus.gen.trusted.read.preprocess;

import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Makes seeded text that is dense in directives, macros, comments and odd numbers. */
final class RandomText {
  private static final String[] NAMES = {"A", "B", "C", "D", "e", "x", "F", "G", "V", "W"};

  /** The odd ones follow a bracket, since cpp may print one with no space after a macro's word. */
  private static final String[] NUMBERS = {
    "0", "1", "7", "8w5", "0xE", "0x1f", "[1..A", "[2..x", "[0xe+B", "[3e-y", "[1.C", "1 ..B",
    "A..B"
  };

  private static final String[] SYMBOLS = {
    "+", "-", "++", "&", "&&", "&&&", "|", "|+|", ".", "..", ":", "<", ">", ">>", "=", ";", "/",
    "*", "[", "]", "{#}", "@pragma", "@"
  };
  private static final String[] ODD = {
    "/* A */",
    "/* B\n A */",
    "// it's A\n",
    "\"A // B\"",
    "\"A\nB\"",
    "'A'",
    "it's",
    "\\\n",
    "__ASSEMBLER__",
    "__STDC__",
    "__COUNTER__"
  };
  private static final String[] OPERATORS = {
    "+", "-", "*", "/", "%", "<<", ">>", "<", "<=", "==", "!=", "&", "|", "^", "&&", "||"
  };

  private final Random random;

  RandomText(long seed) {
    random = new Random(seed);
  }

  /** A file, which may include {@code other.p4}. */
  String file(boolean includes) {
    return several(4, this::definition) + lines(2, includes);
  }

  private String lines(int depth, boolean includes) {
    return several(5, () -> line(depth, includes));
  }

  private String line(int depth, boolean includes) {
    return switch (random.nextInt(12)) {
      case 0, 1 -> definition();
      case 2 -> "#undef " + pick(NAMES) + "\n";
      case 3, 4 -> depth == 0 ? "\n" : conditional(depth - 1, includes);
      case 5 -> pick("#pragma ", "#warning ", "#unknown ", "## ", "# a ") + text(1, false) + "\n";
      case 6 -> includes ? "#include \"other.p4\"\n" : "\n";
      case 7 -> pick("(", " (") + arguments(1, 0, false) + ")\n";
      default -> text(2, false) + "\n";
    };
  }

  private String conditional(int depth, boolean includes) {
    String opening = pick("#ifdef " + pick(NAMES), "# ifndef " + pick(NAMES), "#if " + value(2));
    String middle = pick("", "#else\n", "#elif " + value(2) + "\n", "/* */ #else\n", "#/**/else\n");
    return opening + "\n" + lines(depth, includes) + middle + lines(depth, includes) + "#endif\n";
  }

  private String value(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> pick("0", "1", "2", "3u", "63", "64", "010", "0xffffffffffffffff", "N", "none");
      case 1 -> pick("defined ", "!defined ") + pick(pick(NAMES), "__STDC_HOSTED__", "__DATE__");
      case 2 -> pick("-", "~", "!") + "(" + value(depth - 1) + ")";
      case 3 -> value(depth - 1) + " ? " + value(depth - 1) + " : " + value(depth - 1);
      default -> value(depth - 1) + " " + pick(OPERATORS) + " " + value(depth - 1);
    };
  }

  private String definition() {
    String head = pick("A ", "B ", "C ", "D ", "e ", "F(x) ", "G(x, y) ", "V(x, ...) ", "W(y...) ");
    return "#define " + head + (random.nextInt(6) == 0 ? "" : text(1, true)) + "\n";
  }

  private String text(int depth, boolean inBody) {
    return several(4, () -> pick("", " ", " ") + piece(depth, inBody));
  }

  private String piece(int depth, boolean inBody) {
    if (inBody && random.nextBoolean()) {
      String parameter = pick("x", "y", "__VA_ARGS__");
      return pick(
          parameter,
          parameter,
          " #" + parameter,
          piece(0, false) + " ## " + parameter,
          parameter + "##" + pick(NAMES),
          "x ## y",
          ", ## " + parameter,
          " __VA_OPT__(" + pick(NAMES) + ") ");
    }
    return switch (random.nextInt(depth == 0 ? 6 : 9)) {
      case 0, 1, 2 -> pick(NAMES);
      case 3 -> pick(NUMBERS);
      case 4 -> pick(SYMBOLS);
      case 5 -> pick(random.nextBoolean() ? ODD : SYMBOLS);
      default -> call(depth - 1, inBody);
    };
  }

  private String call(int depth, boolean inBody) {
    String name = pick("F", "G", "V", "W");
    int count = name.equals("F") ? 1 : name.equals("G") ? 2 : 1 + random.nextInt(3);
    String gap = inBody ? "" : pick("", "", "", "", " ", "\n", "/**/");
    return name + gap + "(" + arguments(count, depth, inBody) + ")";
  }

  private String arguments(int count, int depth, boolean inBody) {
    StringJoiner arguments = new StringJoiner(inBody ? "," : pick(",", ", ", ",\n"));
    for (int i = 0; i < count; i++) {
      arguments.add(random.nextInt(5) == 0 ? "" : text(depth, inBody));
    }
    return arguments.toString();
  }

  private String several(int most, Supplier<String> part) {
    StringJoiner parts = new StringJoiner("");
    for (int i = random.nextInt(most); i >= 0; i--) {
      parts.add(part.get());
    }
    return parts.toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
