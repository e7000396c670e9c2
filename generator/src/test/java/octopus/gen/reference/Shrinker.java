package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Makes a failing program small, by taking out lines, blocks and operations while it still fails.
 */
final class Shrinker {
  private Shrinker() {}

  /** Translates a program, and then says what is wrong with it on a trial, if anything. */
  interface Judge<T> {
    Function<T, Optional<String>> translate(String program);
  }

  /** Fails with a small program if a trial shows a fault, or if the program is not translated. */
  static <T> void check(String program, List<T> trials, Judge<T> judge) {
    Function<T, Optional<String>> faults;
    try {
      faults = judge.translate(program);
    } catch (RuntimeException | StackOverflowError fault) {
      String small = shrunk(program, text -> cause(fault).equals(refusal(judge, text)));
      throw new AssertionError(cause(fault) + "\n" + small, fault);
    }
    for (T trial : trials) {
      if (faults.apply(trial).isPresent()) {
        String small = shrunk(program, text -> fault(judge, text, trial).isPresent());
        throw new AssertionError(fault(judge, small, trial).orElseThrow() + "\n" + small);
      }
    }
  }

  private static String refusal(Judge<?> judge, String program) {
    try {
      Objects.requireNonNull(judge.translate(program));
      return "";
    } catch (RuntimeException | StackOverflowError fault) {
      return cause(fault);
    }
  }

  private static String cause(Throwable fault) {
    return fault.toString().replaceAll("p.p4[:\\d]*", "");
  }

  private static <T> Optional<String> fault(Judge<T> judge, String program, T trial) {
    try {
      return judge.translate(program).apply(trial);
    } catch (RuntimeException illFormed) {
      return Optional.empty();
    }
  }

  private static String shrunk(String program, Predicate<String> fails) {
    String text = program;
    for (int before = Integer.MAX_VALUE; text.length() < before; ) {
      before = text.length();
      text = withoutLines(text, fails);
      text = withoutOperations(text, fails);
    }
    return indented(text);
  }

  private static String withoutLines(String text, Predicate<String> fails) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    for (int i = lines.size() - 1; i > 0; i--) {
      if (lines.get(i).equals("}")) {
        continue;
      }
      int end = i;
      for (int open = opens(lines.get(i)); open > 0; open += opens(lines.get(end))) {
        end++;
      }
      // A block goes whole, or leaves its statements behind, or is left with the least that will
      // do.
      List<List<String>> rests = new ArrayList<>(List.of(List.of()));
      if (end > i) {
        rests.add(lines.subList(i + 1, end));
      }
      if (lines.get(i).startsWith("transition") && !lines.get(i).equals("transition accept;")) {
        rests.set(0, List.of("transition accept;"));
        for (String line : lines.subList(i, end)) {
          if (line.endsWith(";")) {
            rests.add(List.of("transition" + line.substring(line.lastIndexOf(' '))));
          }
        }
      }
      for (List<String> rest : rests) {
        List<String> fewer = new ArrayList<>(lines.subList(0, i));
        fewer.addAll(rest);
        fewer.addAll(lines.subList(end + 1, lines.size()));
        if (fails.test(String.join("\n", fewer))) {
          lines = fewer;
          break;
        }
      }
    }
    return String.join("\n", lines);
  }

  private static int opens(String line) {
    return line.endsWith("{") ? 1 : line.equals("}") ? -1 : 0;
  }

  /** Puts a constant, or an inner pair of parentheses, in the place of each pair. */
  private static String withoutOperations(String program, Predicate<String> fails) {
    String text = program;
    for (int open = text.indexOf('('); open >= 0; open = text.indexOf('(', open + 1)) {
      int close = closing(text, open);
      List<String> simpler = new ArrayList<>(List.of("(0)", "(1)", "(true)", "(false)"));
      for (int i = text.indexOf('(', open + 1); i >= 0 && i < close; i = text.indexOf('(', i + 1)) {
        simpler.add(text.substring(i, closing(text, i) + 1));
      }
      for (String each : simpler) {
        String shorter = text.substring(0, open) + each + text.substring(close + 1);
        if (shorter.length() < text.length() && fails.test(shorter)) {
          text = shorter;
          break;
        }
      }
    }
    return text;
  }

  private static int closing(String text, int open) {
    int at = open;
    for (int depth = 1; depth > 0; ) {
      at++;
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
    }
    return at;
  }

  private static String indented(String text) {
    StringBuilder result = new StringBuilder();
    int depth = 0;
    for (String line : text.lines().toList()) {
      result.append("  ".repeat(depth + Math.min(0, opens(line)))).append(line).append('\n');
      depth += opens(line);
    }
    return result.toString();
  }
}
