package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the one-line faults of a parser's states and declarations, by editing its text. Some are
 * not valid P4.
 */
final class Faults {
  private static final Pattern STATE = Pattern.compile("^\\s*(?:@\\S+\\s+)?state (\\w+)");
  private static final Pattern PATH = Pattern.compile("\\b(?:hdr|meta)(?:\\.\\w+|\\[\\d+])+");
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w<])(0x\\p{XDigit}+|0b[01]+|\\d+)(?![\\w>])");
  private static final Pattern CONSTANT =
      Pattern.compile("\\b(?:[A-Z]\\w*\\.)?[A-Z][A-Z\\d_]{2,}\\b");
  private static final Pattern TARGET = Pattern.compile("(?<=: |transition )\\w+(?=;)");
  private static final Pattern KEY = Pattern.compile("(?<=[(]|, )\\w[\\w.]*(?=[,)].*:)");
  private static final Pattern LISTED = Pattern.compile(", [\\w.]+(?=[,}].*}\\)|}\\))");
  private static final Pattern OPERATOR = Pattern.compile("(?<= )(==|>=|<=|[-+])(?= )|\\.last\\b");
  private static final Map<String, String> SLIPS =
      Map.of("==", "!=", ">=", ">", "<=", "<", "-", "+", "+", "-", ".last", "[0]");

  private static final Pattern DECLARATION =
      Pattern.compile("^\\s*(?:header|struct|enum|const|typedef|#define)\\s");
  private static final Pattern WIDTH = Pattern.compile("(?<=bit<)\\d+(?=>)");
  private static final Pattern FIELD = Pattern.compile("bit<\\d+>\\s+\\w+\\s*;");

  /** A program with one line changed, counted from 1, in a state or, if none, a declaration. */
  record Fault(int line, String state, String was, String is, String program) {
    @Override
    public String toString() {
      return line + " in " + state + ": " + was.strip() + " => " + is.strip();
    }
  }

  private final List<String> lines;
  private final String program;
  private final Random random;
  private final List<Fault> faults = new ArrayList<>();

  private Faults(String program, Random random) {
    this.program = program;
    this.lines = program.lines().toList();
    this.random = random;
  }

  /** In random order. */
  static List<Fault> of(String program, Random random) {
    Faults it = new Faults(program, random);
    String state = "";
    int depth = 0;
    boolean declaring = false;
    for (int i = 0; i < it.lines.size(); i++) {
      String line = it.lines.get(i);
      boolean starts = depth == 0 && DECLARATION.matcher(line).find();
      if (starts || declaring) {
        it.editDeclaration(i, line.replaceAll("//.*|/\\*.*", ""));
        declaring = (declaring || line.contains("{")) && !line.contains("}");
      }
      Matcher opening = STATE.matcher(line);
      if (opening.find()) {
        state = opening.group(1);
      } else if (depth > 0 && !line.strip().startsWith("//")) {
        it.edit(i, state);
      }
      if (depth > 0 || opening.find(0)) {
        depth += line.replace("}", "").length() - line.replace("{", "").length();
      }
    }
    Collections.shuffle(it.faults, random);
    return it.faults;
  }

  private void edit(int index, String state) {
    String line = lines.get(index);
    List<String> edits = new ArrayList<>();
    if (line.strip().endsWith(";") && !line.contains("transition")) {
      edits.add("");
    }
    replace(line, NUMBER, Faults::next, edits);
    replace(line, CONSTANT, it -> any(CONSTANT, 0), edits);
    replace(line, TARGET, it -> random.nextInt(4) == 0 ? "accept" : any(STATE, 1), edits);
    replace(line, PATH, this::sibling, edits);
    replace(line, KEY, it -> "_", edits);
    replace(line, LISTED, it -> "", edits);
    replace(line, OPERATOR, it -> requireNonNull(SLIPS.get(it)), edits);
    add(index, state, edits);
  }

  /** Another width, size or value, or a field fewer. */
  private void editDeclaration(int index, String line) {
    List<String> edits = new ArrayList<>();
    replace(line, WIDTH, it -> String.valueOf(Integer.parseInt(it) + 8), edits);
    replace(line, NUMBER, Faults::next, edits);
    replace(line, FIELD, it -> "", edits);
    add(index, "", edits);
  }

  private void add(int index, String state, List<String> edits) {
    String line = lines.get(index);
    for (String edit : edits) {
      if (!edit.equals(line)) {
        List<String> changed = new ArrayList<>(lines);
        changed.set(index, edit);
        faults.add(new Fault(index + 1, state, line, edit, String.join("\n", changed) + "\n"));
      }
    }
  }

  private static void replace(
      String line, Pattern pattern, UnaryOperator<String> change, List<String> edits) {
    for (MatchResult it : pattern.matcher(line).results().toList()) {
      edits.add(
          line.substring(0, it.start()) + change.apply(it.group()) + line.substring(it.end()));
    }
  }

  private static String next(String number) {
    int radix = number.startsWith("0x") ? 16 : number.startsWith("0b") ? 2 : 10;
    String prefix = radix == 10 ? "" : number.substring(0, 2);
    BigInteger value = new BigInteger(number.substring(prefix.length()), radix);
    return prefix + value.add(BigInteger.ONE).toString(radix);
  }

  /** Another path of the program that is as deep. */
  private String sibling(String path) {
    List<String> paths =
        PATH.matcher(program)
            .results()
            .map(MatchResult::group)
            .filter(it -> it.split("\\.", -1).length == path.split("\\.", -1).length)
            .toList();
    return paths.get(random.nextInt(paths.size()));
  }

  private String any(Pattern pattern, int group) {
    List<String> all =
        lines.stream()
            .flatMap(it -> pattern.matcher(it).results())
            .map(it -> it.group(group))
            .toList();
    return all.get(random.nextInt(all.size()));
  }
}
