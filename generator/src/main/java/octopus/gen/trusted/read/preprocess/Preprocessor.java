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
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one program, as p4c gets them from {@code cpp -C -undef -nostdinc -x
 * assembler-with-cpp}.
 */
public final class Preprocessor implements Tokens {
  private static final int LAST_LINE = 1_000_000_000;

  private final Limits limits = new Limits();
  private final Macros macros = new Macros();
  private final Expander expander = new Expander(new Unexpanded(), macros, limits);
  private final Lexer lexer = new Lexer(expander, true);
  private final Deque<OpenFile> includers = new ArrayDeque<>();
  private final Set<Path> onceOnly = new HashSet<>();
  private final List<Includes.Found> opened = new ArrayList<>();
  private final Map<Path, BitSet> compiled = new HashMap<>();
  private final Includes includes;
  private final Build build;
  private OpenFile current;

  /** Whether an {@code #error} was reached. */
  private boolean stopped;

  /**
   * Starts on the main file, which was read from the path.
   *
   * @param defines each {@code NAME} or {@code NAME=VALUE}, as after {@code -D}
   */
  public Preprocessor(
      FileTree tree,
      Path path,
      SourceFile main,
      List<Path> includeFolders,
      List<String> defines,
      Build build) {
    this.build = build;
    includes = new Includes(tree, includeFolders, main);
    current = open(Position.of(main.name()), new Includes.Found(main, path));
    for (List<String> preset : List.of(Macros.OF_CPP, build.defines())) {
      preset.forEach(define -> macros.define(macro(define)));
    }
    defines.forEach(define -> macros.give(macro(define)));
  }

  private Macro macro(String define) {
    int equals = define.indexOf('=');
    String name = equals < 0 ? define : define.substring(0, equals);
    String value = equals < 0 ? "1" : define.substring(equals + 1);
    Position position = Position.of("-D" + name);
    if (name.isBlank()) {
      throw new Refusal(position, "-D needs a name");
    }
    build.admit(position, name, value);
    return Macro.of(
        position, new Scanner(position.file(), name + " " + value, limits).restOfLine());
  }

  @Override
  public Token next() {
    return lexer.next();
  }

  /** What the program has done with macros so far. */
  public MacroUse macroUse() {
    return macros.use();
  }

  /** The code that was skipped, once all is read. This may read more files from the tree. */
  public List<SkippedCode> skipped() {
    return Coverage.skipped(opened, includes.aside(opened.get(0).file()), compiled);
  }

  /** The files read so far, each once, in the order first read. */
  public List<SourceFile> files() {
    return includes.files();
  }

  /** The target whose macros are set. */
  public @Nullable Target target() {
    return build.target();
  }

  /** Whether the program has tested a macro that a target would have set. */
  public boolean lacksTarget() {
    return wants(Build.TOFINO) || wants(Build.BMV2);
  }

  /** The refusal, with the flag to give if the program may have gone wrong for want of a target. */
  public Refusal advise(Refusal refusal) {
    String advice = build.advice(wants(Build.TOFINO), wants(Build.BMV2));
    if (advice == null) {
      return refusal;
    }
    List<String> notes = new ArrayList<>(refusal.notes());
    notes.add(advice);
    return new Refusal(
        refusal.position(), String.valueOf(refusal.getMessage()), notes.toArray(new String[0]));
  }

  /** A guessed target is doubted only where the program stops itself. */
  private boolean wants(String macro) {
    return macros.wasTested(macro) && (build.target() == null ? !macros.isDefined(macro) : stopped);
  }

  private final class Unexpanded implements Tokens {
    /** The word after a {@code #} that turned out to start no directive. */
    private @Nullable Token held;

    @Override
    public Token next() {
      Token token = held == null ? current.scanner.next() : held;
      held = null;
      if (token.isEnd()) {
        current.close();
        if (includers.isEmpty()) {
          return token;
        }
        current = includers.pop();
      } else if (token.is("#") && token.gap() == Gap.LINE) {
        Token name = current.scanner.nextInLine();
        if (!obey(name)) {
          held = name;
          return token;
        }
      } else {
        return token;
      }
      // This keeps a macro's name from taking its arguments from beyond.
      return new Token(Kind.COMMENT, "", token.position(), Gap.LINE);
    }
  }

  /** Tells whether this is a directive. If not, cpp takes its line as text, and p4c drops that. */
  private boolean obey(Token directive) {
    Scanner scanner = current.scanner;
    Position position = directive.position();
    switch (directive.text()) {
      case "define" -> macros.define(Macro.of(position, scanner.restOfLine()));
      case "undef" -> macros.undefine(macroName(directive));
      case "include" -> include(position);
      case "if", "ifdef", "ifndef" -> enterBranch(current.open(directive), directive);
      case "elif", "elifdef", "elifndef", "else", "endif" ->
          enterBranch(current.innermost(directive), directive);
      case "line" -> renumber(directive, expandedLine(position));
      case "error" -> {
        stopped = true;
        String message = Token.join(scanner.restOfLine());
        Limits.checkLength(position, message.length());
        throw new Refusal(position, ("#error " + message).strip());
      }
      case "pragma" -> pragma(scanner.nextInLine());
      case "include_next", "import", "embed" ->
          throw Refusal.unsupported(position, "#" + directive.text());
      case "", "warning", "ident", "sccs", "assert", "unassert" -> {}
      default -> {
        if (!isLineNumber(directive)) {
          return false;
        }
        // A marker, such as # 12 "file".
        List<Token> marker = scanner.restOfLine();
        if (marker.isEmpty() || marker.get(0).kind() == Kind.STRING) {
          marker.add(0, directive);
          renumber(directive, marker);
        }
      }
    }
    scanner.skipLine();
    return true;
  }

  /** Goes on to the first branch, from this one, that is taken, or else to the {@code #endif}. */
  private void enterBranch(OpenFile.Conditional conditional, Token first) {
    Token directive = first;
    while (!directive.is("endif") && (conditional.settled || !isTaken(directive))) {
      directive = current.skipBranch();
      current.innermost(directive);
    }
    conditional.settled = true;
  }

  private boolean isTaken(Token directive) {
    return switch (directive.text()) {
      case "ifdef", "elifdef" -> isDefined(macroName(directive));
      case "ifndef", "elifndef" -> !isDefined(macroName(directive));
      case "else" -> true;
      default -> holds(current.scanner.restOfLine(), directive.position());
    };
  }

  private boolean isDefined(Token name) {
    noteTest(List.of(name));
    return macros.isDefined(name.text());
  }

  private boolean holds(List<Token> condition, Position position) {
    noteTest(condition);
    return Condition.holds(expander.over(condition, position), macros);
  }

  private void noteTest(List<Token> condition) {
    if (!current.found.file().builtIn()) {
      macros.test(condition);
    }
  }

  private Token macroName(Token directive) {
    Token name = current.scanner.nextInLine();
    if (!name.isWord()) {
      throw new Refusal(directive.position(), "#" + directive.text() + " needs a macro's name");
    }
    return name;
  }

  private void include(Position position) {
    String name = current.scanner.angledName();
    boolean quoted = false;
    if (name == null) {
      List<Token> line = expandedLine(position);
      quoted = !line.isEmpty() && line.get(0).kind() == Kind.STRING;
      String written = quoted ? line.get(0).text() : Token.join(line);
      Limits.checkLength(position, written.length());
      if (!quoted && !(written.startsWith("<") && written.endsWith(">"))) {
        throw new Refusal(position, "#include needs \"FILE\" or <FILE>");
      }
      name = unwrap(written);
    }
    Includes.Found found = includes.find(position, name, quoted, current.found);
    Macro generation = macros.find(Build.TOFINO);
    build.admitInclude(
        position,
        name,
        found.file().builtIn(),
        generation == null ? null : Token.join(generation.body()));
    if (onceOnly.contains(found.file().location())) {
      return;
    }
    if (includers.size() == Limits.INCLUDE_DEPTH) {
      throw new Refusal(
          position,
          "includes nest more than " + Limits.INCLUDE_DEPTH + " deep, which is the limit",
          "if '" + name + "' includes itself, give it an include guard");
    }
    includers.push(current);
    current = open(position, found);
  }

  private OpenFile open(Position position, Includes.Found found) {
    int size = found.file().bytes().length;
    if (size > Limits.FILE_BYTES) {
      throw Limits.passed(
          Position.of(found.file().name()),
          "the source file is larger than " + (Limits.FILE_BYTES >> 20) + " MiB");
    }
    limits.enter(position, size);
    opened.add(found);
    BitSet lines = compiled.computeIfAbsent(found.file().location(), unused -> new BitSet());
    return new OpenFile(found, lines, limits);
  }

  private void pragma(Token name) {
    if (name.is("once")) {
      onceOnly.add(current.found.file().location());
    } else if (name.is("push_macro") || name.is("pop_macro")) {
      throw new Refusal(name.position(), "#pragma " + name.text() + " is not supported");
    }
  }

  private void renumber(Token directive, List<Token> line) {
    if (line.isEmpty() || !isLineNumber(line.get(0))) {
      throw new Refusal(directive.position(), "#line needs a line number");
    }
    boolean named = line.size() > 1 && line.get(1).kind() == Kind.STRING;
    current.scanner.renumber(
        named ? unwrap(line.get(1).text()).replace("\\\\", "\\") : directive.position().file(),
        Integer.parseInt(line.get(0).text()));
  }

  private static boolean isLineNumber(Token token) {
    try {
      return token.kind() == Kind.NUMBER && Integer.parseInt(token.text()) <= LAST_LINE;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private List<Token> expandedLine(Position position) {
    return expander.over(current.scanner.restOfLine(), position).toList();
  }

  static String unwrap(String written) {
    return written.substring(1, written.length() - 1);
  }
}
