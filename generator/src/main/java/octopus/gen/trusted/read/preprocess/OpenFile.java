package octopus.gen.trusted.read.preprocess;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;

/** A file that is being read, with the conditionals that are open in it. */
final class OpenFile {
  /** An {@code #if} whose {@code #endif} is still to come. */
  static final class Conditional {
    final Token opening;

    /** Whether no later branch may be taken. */
    boolean settled;

    boolean inElse;

    Conditional(Token opening) {
      this.opening = opening;
    }
  }

  final Includes.Found found;
  final Scanner scanner;
  private final Deque<Conditional> conditionals = new ArrayDeque<>();

  /** The lines of the file that this inclusion or another did not skip. */
  private final BitSet compiled;

  private int compiledFrom = 1;

  OpenFile(Includes.Found found, BitSet compiled, Limits limits) {
    this.found = found;
    this.compiled = compiled;
    scanner = new Scanner(found.file().name(), Text.decode(found.file().bytes()), limits);
  }

  Conditional open(Token directive) {
    conditionals.push(new Conditional(directive));
    return conditionals.element();
  }

  /** The conditional that an {@code #elif}, {@code #else} or {@code #endif} belongs to. */
  Conditional innermost(Token directive) {
    if (conditionals.isEmpty()) {
      throw new Refusal(directive.position(), "#" + directive.text() + " has no #if");
    }
    Conditional conditional = conditionals.element();
    if (directive.is("endif")) {
      return conditionals.pop();
    }
    if (conditional.inElse) {
      throw new Refusal(directive.position(), "#" + directive.text() + " comes after #else");
    }
    conditional.inElse = directive.is("else");
    return conditional;
  }

  /** Steps over a branch that is not taken, and gives the name of the directive that ends it. */
  Token skipBranch() {
    scanner.skipLine();
    compiled.set(compiledFrom, scanner.line() + 1);
    Token directive = endOfBranch();
    compiledFrom = scanner.line();
    return directive;
  }

  private Token endOfBranch() {
    int depth = 0;
    while (true) {
      scanner.skipLine();
      Token hash = scanner.nextDirective();
      if (hash.isEnd()) {
        throw unclosed();
      }
      Token name = scanner.nextInLine();
      switch (hash.is("#") ? name.text() : "") {
        case "if", "ifdef", "ifndef" -> depth++;
        case "endif" -> {
          if (depth-- == 0) {
            return name;
          }
        }
        case "else", "elif", "elifdef", "elifndef" -> {
          if (depth == 0) {
            return name;
          }
        }
        default -> {}
      }
    }
  }

  void close() {
    compiled.set(compiledFrom, scanner.line() + 1);
    if (!conditionals.isEmpty()) {
      throw unclosed();
    }
  }

  private Refusal unclosed() {
    Token opening = conditionals.element().opening;
    return new Refusal(opening.position(), "this #" + opening.text() + " has no #endif");
  }
}
