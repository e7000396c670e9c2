package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What may differ, and for which packets: {@code [in PARSER:] [KIND] THING, ... [when FORMULA]}.
 *
 * @param parser the one that it is for, by either side's name or by its place; null for each that
 *     has what it names
 * @param things paths of outputs, or words such as {@link #PAYLOAD}; of a rename, each {@code
 *     LEFT=RIGHT}
 * @param when null for every packet
 */
public record Rule(
    Position position,
    @Nullable String parser,
    Kind kind,
    List<String> things,
    @Nullable Formula when)
    implements Clause {
  public static final String ACCEPTANCE = "acceptance";
  public static final String PAYLOAD = "payload";
  public static final String ERROR = "error";
  public static final String ALL = "all";

  public static final Set<String> WORDS = Set.of(ACCEPTANCE, PAYLOAD, ERROR, ALL);

  private static final Pattern FORM =
      Pattern.compile(
          "\\s*(?:in\\s+(?<parser>[^\\s:]+)\\s*:\\s*)?(?:(?<kind>rename|deparser|roundtrip)\\s+)?"
              + "(?<things>.*?)(?:\\bwhen\\b\\s*(?<when>.*?))?\\s*",
          Pattern.DOTALL);

  /** A comment takes a whole line, or follows white space: {@code P#2} is a parser's name. */
  private static final Pattern COMMENT = Pattern.compile("(?m)(?<=^|\\s)(#|//).*$");

  /** The line break that ends a rule. */
  private static final Pattern NEXT_RULE =
      Pattern.compile("(?<![,&|\\s])\\s*\\n(?!\\s*(?:when\\b|&&|\\|\\|))");

  /** What a rule is about. All but the first begin with their word. */
  public enum Kind {
    PARSER,
    RENAME,
    DEPARSER,
    ROUNDTRIP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A rule that was not typed, as if it had been. */
  public static Rule of(
      @Nullable String parser, Kind kind, List<String> things, @Nullable String when) {
    Position position = ClaimOption.ALLOW.position();
    Formula formula = when == null ? null : new Formula(ClaimOption.ALLOW, position, when);
    return new Rule(position, parser, kind, List.copyOf(things), formula);
  }

  /**
   * Reads the rules of a file or of an option's value. Each has a line; a line goes on in the next
   * after a comma, and before or after {@code &&} and {@code ||}, and before {@code when}.
   */
  public static List<Rule> read(String origin, String text) {
    String code = COMMENT.matcher(text.replace("\r", "")).replaceAll("") + "\n";
    List<Rule> rules = new ArrayList<>();
    int from = 0;
    Matcher end = NEXT_RULE.matcher(code);
    while (from < code.length()) {
      boolean ends = end.find();
      int to = ends ? end.start() : code.length();
      if (!code.substring(from, to).isBlank()) {
        rules.add(parse(origin, code, from, to));
      }
      from = ends ? end.end() : to;
    }
    return rules;
  }

  private static Rule parse(String origin, String code, int from, int to) {
    Matcher parts = FORM.matcher(code).region(from, to);
    List<String> things =
        parts.matches()
            ? List.of(parts.group("things").strip().split("\\s*,\\s*", -1))
            : List.of("");
    int start = to - code.substring(from, to).stripLeading().length();
    Position position = at(origin, code, start);
    if (things.contains("")) {
      throw new Refusal(
          position,
          "a rule begins with what may differ",
          "write outputs, acceptance, payload, error or all, with commas between, and then 'when' and a formula");
    }
    String word = parts.group("kind");
    Kind kind = word == null ? Kind.PARSER : Kind.valueOf(word.toUpperCase(Locale.ROOT));
    String when = parts.group("when");
    if (kind == Kind.RENAME && when != null) {
      throw new Refusal(position, "a rename holds for every packet, so it has no 'when'");
    }
    Formula formula =
        when == null
            ? null
            : new Formula(ClaimOption.ALLOW, at(origin, code, parts.start("when")), when);
    return new Rule(position, parts.group("parser"), kind, things, formula);
  }

  private static Position at(String origin, String code, int index) {
    int line = 1 + (int) code.substring(0, index).chars().filter(c -> c == '\n').count();
    return new Position(origin, line, index - code.lastIndexOf('\n', index - 1));
  }

  /** What it pairs; nothing unless it is a rename. */
  public List<Rename> renames() {
    return kind == Kind.RENAME
        ? things.stream().map(it -> Rename.of(position, it)).toList()
        : List.of();
  }

  /** The same rule for one parser alone, or with null for any. */
  public Rule in(@Nullable String name) {
    return new Rule(position, name, kind, things, when);
  }

  @Override
  public ClaimOption option() {
    return ClaimOption.ALLOW;
  }

  /** On one line, however it was laid out. */
  @Override
  public String text() {
    return (parser == null ? "" : "in " + parser + ": ")
        + (kind == Kind.PARSER ? "" : kind + " ")
        + String.join(", ", things)
        + (when == null ? "" : " when " + when.text().replaceAll("\\s+", " "));
  }
}
