package octopus.gen.trusted.read.preprocess;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the code that a reading skipped. It goes through the files again, taking every branch and
 * expanding nothing, and follows the braces to know when it is in a control.
 */
final class Coverage {
  /** No control holds these words, so they end one whose last brace a macro hides. */
  private static final Set<String> OUTSIDE =
      Set.of("parser", "state", "header", "header_union", "struct", "enum", "typedef", "package");

  /** A macro whose body starts with one of these words cannot be used in a parser or a type. */
  private static final Set<String> OF_CONTROLS = Set.of("action", "table", "control");

  /** The value of {@link #braces} outside any control. */
  private static final int NONE = -1;

  /** What stands for the name of every deparser. */
  private static final String DEPARSERS = "the deparsers";

  private final Includes includes;
  private final Map<Path, BitSet> compiled;
  private final Set<Path> seen = new HashSet<>();
  private final List<Lines> visited = new ArrayList<>();

  /** By the name of each control or action, the words in it. */
  private final Map<String, Set<String>> words = new HashMap<>();

  /** The name of the control or action that began last, or null before that name. */
  private @Nullable String control = "";

  /** How many braces of a control, or of an action outside one, are open. */
  private int braces = NONE;

  /** Whether that control takes a packet to write to. */
  private boolean inDeparser;

  /** The lines of a file that hold code: by the control that they are in, and all others. */
  private record Lines(SourceFile file, Map<String, BitSet> inControls, BitSet elsewhere) {}

  private Coverage(Includes includes, Map<Path, BitSet> compiled) {
    this.includes = includes;
    this.compiled = compiled;
  }

  /**
   * The skipped code of each file in turn.
   *
   * @param read the program's files, the main one first
   * @param compiled the lines of each file, by its location, that were not skipped
   */
  static List<SkippedCode> skipped(
      List<Includes.Found> read, Includes includes, Map<Path, BitSet> compiled) {
    Coverage coverage = new Coverage(includes, compiled);
    for (Includes.Found found : read) {
      coverage.braces = NONE;
      coverage.visit(found, 0);
    }
    return coverage.skipped();
  }

  /** A control that a deparser names, directly or through another, is a part of that deparser. */
  private List<SkippedCode> skipped() {
    Set<String> deparsing =
        Reachable.from(List.of(DEPARSERS), it -> words.getOrDefault(it, Set.of()));
    List<SkippedCode> skipped = new ArrayList<>();
    for (Lines lines : visited) {
      BitSet inControls = new BitSet();
      lines
          .inControls()
          .forEach(
              (name, own) -> (deparsing.contains(name) ? lines.elsewhere() : inControls).or(own));
      inControls.andNot(lines.elsewhere());
      note(lines.file(), lines.elsewhere(), false, skipped);
      note(lines.file(), inControls, true, skipped);
    }
    return List.copyOf(skipped);
  }

  private void visit(Includes.Found found, int depth) {
    SourceFile file = found.file();
    if (file.builtIn() || depth > Limits.INCLUDE_DEPTH || !seen.add(file.location())) {
      return;
    }
    Scanner scanner = new Scanner(file.name(), Text.decode(file.bytes()), new Limits());
    Deque<Integer> atConditionals = new ArrayDeque<>();
    Map<String, BitSet> byControl = new HashMap<>();
    BitSet elsewhere = new BitSet();
    for (Token token = scanner.next(); !token.isEnd(); token = scanner.next()) {
      int line = token.position().line();
      if (token.is("#") && token.gap() == Gap.LINE) {
        Token name = scanner.nextInLine();
        String angled = name.is("include") ? scanner.angledName() : null;
        List<Token> rest = scanner.restOfLine();
        boolean ofMacro = name.is("define") || name.is("undef");
        boolean inControl = ofMacro ? definesForControls(name, rest) : braces > 0 && !inDeparser;
        String owner = ofMacro ? "" : String.valueOf(control);
        (inControl ? byControl.computeIfAbsent(owner, it -> new BitSet()) : elsewhere)
            .set(line, scanner.line() + 1);
        followBranches(name, atConditionals);
        if (angled != null) {
          include(name, angled, false, found, depth);
        } else if (name.is("include") && !rest.isEmpty() && rest.get(0).kind() == Kind.STRING) {
          include(name, Preprocessor.unwrap(rest.get(0).text()), true, found, depth);
        }
      } else if (token.kind() != Kind.COMMENT) {
        boolean inControl = followBraces(token);
        (inControl
                ? byControl.computeIfAbsent(String.valueOf(control), it -> new BitSet())
                : elsewhere)
            .set(line, scanner.line() + 1);
      }
    }
    visited.add(new Lines(file, byControl, elsewhere));
  }

  /** Each branch starts where its conditional did. */
  private void followBranches(Token directive, Deque<Integer> atConditionals) {
    if (directive.text().startsWith("if")) {
      atConditionals.push(braces);
    } else if (directive.text().startsWith("el") && !atConditionals.isEmpty()) {
      braces = atConditionals.element();
    } else if (directive.is("endif")) {
      atConditionals.poll();
    }
  }

  /** Tells whether the token is a part of a control that is no deparser. */
  private boolean followBraces(Token token) {
    if (OUTSIDE.contains(token.text())) {
      braces = NONE;
    } else if (token.is("control") || (token.is("action") && braces == NONE)) {
      braces = 0;
      inDeparser = false;
      control = null;
    } else if (control == null) {
      control = token.text();
    } else if (braces != NONE) {
      words
          .computeIfAbsent(inDeparser ? DEPARSERS : control, it -> new HashSet<>())
          .add(token.text());
    }
    inDeparser |= braces == 0 && token.is("packet_out");
    boolean inControl = braces != NONE;
    if (inControl && token.is("{")) {
      braces++;
    } else if (inControl && (token.is("}") ? --braces <= 0 : token.is(";") && braces == 0)) {
      braces = NONE;
    }
    return inControl && !inDeparser;
  }

  private static boolean definesForControls(Token directive, List<Token> line) {
    try {
      List<Token> body = Macro.of(directive.position(), line).body();
      return !body.isEmpty() && OF_CONTROLS.contains(body.get(0).text());
    } catch (Refusal malformed) {
      // Nothing checks a line that is skipped.
      return false;
    }
  }

  private void include(
      Token directive, String name, boolean quoted, Includes.Found includer, int depth) {
    Includes.Found found;
    try {
      found = includes.find(directive.position(), name, quoted, includer);
    } catch (Refusal absent) {
      // A skipped line may name a file that only another build has.
      return;
    }
    visit(found, depth + 1);
  }

  private void note(SourceFile file, BitSet lines, boolean inControl, List<SkippedCode> skipped) {
    lines.andNot(compiled.getOrDefault(file.location(), new BitSet()));
    for (int first = lines.nextSetBit(0); first >= 0; ) {
      int end = lines.nextClearBit(first);
      skipped.add(new SkippedCode(file, first, end - 1, inControl));
      first = lines.nextSetBit(end);
    }
  }
}
