package octopus.gen.trusted.read.preprocess;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** The tokens of one program, with its directives obeyed and its macros expanded. */
public final class Preprocessor implements Tokens {
  private static final int LAST_LINE = 1_000_000_000;

  private final Limits limits = new Limits();
  private final Macros macros = new Macros();
  private final Expander expander = new Expander(new Unexpanded(), macros, limits);
  private final Deque<OpenFile> includers = new ArrayDeque<>();
  private final Set<Path> onceOnly = new HashSet<>();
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
    current = open(Position.of(main.name()), new Includes.Found(main, path), limits);
    List<String> all = new ArrayList<>(build.defines());
    all.addAll(defines);
    for (String define : all) {
      int equals = define.indexOf('=');
      String name = equals < 0 ? define : define.substring(0, equals);
      String value = equals < 0 ? "1" : define.substring(equals + 1);
      Position position = Position.of("-D" + name);
      List<Token> line = new Scanner(position.file(), name + " " + value, limits).restOfLine();
      if (name.isBlank()) {
        throw new Refusal(position, "-D needs a name");
      }
      build.admit(position, name, value);
      macros.define(Macro.of(position, line));
    }
  }

  @Override
  public Token next() {
    return expander.next();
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
    @Override
    public Token next() {
      while (true) {
        Token token = current.scanner.next();
        if (token.isEnd()) {
          current.requireClosed();
          if (includers.isEmpty()) {
            return token;
          }
          current = includers.pop();
        } else if (token.text().charAt(0) != '#') {
          return token;
        } else if (token.is("#") && token.gap() == Gap.LINE) {
          obey(current.scanner.nextInLine());
        } else if (token.gap() == Gap.LINE) {
          // A line of several, such as a ruled heading, is no directive.
          current.scanner.skipLine();
        } else {
          throw new Refusal(
              token.position(),
              "'#' is in the middle of a line",
              "a directive must start its line, and a comment starts with //");
        }
      }
    }
  }

  private void obey(Token directive) {
    Scanner scanner = current.scanner;
    switch (directive.text()) {
      case "define" -> macros.define(Macro.of(directive.position(), scanner.restOfLine()));
      case "undef" -> macros.undefine(macroName(directive).text());
      case "include" -> include(directive.position());
      case "if", "ifdef", "ifndef" -> enterBranch(current.open(directive), directive);
      case "elif", "elifdef", "elifndef", "else", "endif" ->
          enterBranch(current.innermost(directive), directive);
      case "line" -> renumber(directive, expandedLine(directive.position()));
      case "error" -> {
        stopped = true;
        throw new Refusal(directive.position(), ("#error " + join(scanner.restOfLine())).strip());
      }
      case "pragma" -> pragma(scanner.nextInLine());
      case "include_next", "import", "embed" ->
          throw new Refusal(directive.position(), "#" + directive.text() + " is not supported");
      default -> {
        // Like p4c, pass over a line that is no directive, unless it is a marker: # 12 "file".
        if (isLineNumber(directive)) {
          List<Token> marker = scanner.restOfLine();
          if (marker.isEmpty() || marker.get(0).kind() == Kind.STRING) {
            marker.add(0, directive);
            renumber(directive, marker);
          }
        }
      }
    }
    scanner.skipLine();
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
      String written = quoted ? line.get(0).text() : join(line);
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
        generation == null ? null : join(generation.body()));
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
    current = open(position, found, limits);
  }

  private static OpenFile open(Position position, Includes.Found found, Limits limits) {
    int size = found.file().bytes().length;
    if (size > Limits.FILE_BYTES) {
      throw Limits.passed(
          Position.of(found.file().name()),
          "the source file is larger than " + (Limits.FILE_BYTES >> 20) + " MiB");
    }
    limits.enter(position, size);
    return new OpenFile(found, limits);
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

  private static String unwrap(String written) {
    return written.substring(1, written.length() - 1);
  }

  private static String join(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      text.append(token.gap() == Gap.NONE || text.isEmpty() ? "" : " ").append(token.text());
      Limits.checkLength(token.position(), text.length());
    }
    return text.toString();
  }
}
