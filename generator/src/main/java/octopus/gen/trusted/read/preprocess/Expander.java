package octopus.gen.trusted.read.preprocess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** Replaces the macros in a stream of tokens, and those in their replacements, by C's rules. */
final class Expander implements Tokens {
  /** A macro is not expanded again until its replacement has been read to the end. */
  private record Replacement(String macro, Iterator<Token> tokens) {}

  private record Listed(Iterator<Token> tokens, Position end) implements Tokens {
    @Override
    public Token next() {
      return tokens.hasNext() ? tokens.next() : new Token(Kind.END, "", end, Gap.LINE);
    }
  }

  private final Tokens source;
  private final Macros macros;
  private final Limits limits;
  private final int depth;
  private final Deque<Replacement> replacements = new ArrayDeque<>();
  private @Nullable Token putBack;

  Expander(Tokens source, Macros macros, Limits limits) {
    this(source, macros, limits, 0);
  }

  private Expander(Tokens source, Macros macros, Limits limits, int depth) {
    this.source = source;
    this.macros = macros;
    this.limits = limits;
    this.depth = depth;
  }

  /** An expander of other tokens, such as an argument or a directive's line. */
  Expander over(List<Token> tokens, Position position) {
    if (depth == Limits.NESTING) {
      throw Limits.passed(position, "macro calls nest more than " + Limits.NESTING + " deep");
    }
    return new Expander(new Listed(tokens.iterator(), position), macros, limits, depth + 1);
  }

  List<Token> toList() {
    List<Token> tokens = new ArrayList<>();
    for (Token token = next(); !token.isEnd(); token = next()) {
      tokens.add(token);
    }
    return tokens;
  }

  @Override
  public Token next() {
    Token token = nextUnexpanded();
    while (token.kind() == Kind.WORD) {
      Macro macro = macros.find(token.text());
      if (macro == null) {
        return token.text().charAt(0) == '_' ? macros.computed(token) : token;
      }
      if (macro.functionLike() && !opensArguments()) {
        return token;
      }
      List<List<Token>> arguments = macro.functionLike() ? arguments(macro, token) : List.of();
      List<Token> replacement =
          new Invocation(macro, token.position(), arguments, this, limits).replacement();
      macros.enter(macro.name());
      replacements.push(new Replacement(macro.name(), replacement.iterator()));
      Token first = nextUnexpanded();
      boolean keepsGap = replacement.isEmpty() && first.gap().compareTo(token.gap()) > 0;
      token = keepsGap ? first : first.after(token.gap());
    }
    return token;
  }

  Token nextUnexpanded() {
    if (putBack != null) {
      Token token = putBack;
      putBack = null;
      return token;
    }
    while (!replacements.isEmpty()) {
      Iterator<Token> tokens = replacements.element().tokens();
      if (tokens.hasNext()) {
        return spentIfExpanding(tokens.next());
      }
      macros.leave(replacements.pop().macro());
    }
    return depth == 0 ? source.next() : spentIfExpanding(source.next());
  }

  private Token spentIfExpanding(Token token) {
    return token.kind() == Kind.WORD && macros.isExpanding(token.text())
        ? new Token(Kind.SPENT_WORD, token.text(), token.position(), token.gap())
        : token;
  }

  private boolean opensArguments() {
    Token token = nextUnexpanded();
    putBack = token.is("(") ? null : token;
    return putBack == null;
  }

  /** One fewer than the parameters, if the call gives nothing for a variadic one. */
  private List<List<Token>> arguments(Macro macro, Token name) {
    int wanted = macro.parameters().size();
    List<List<Token>> arguments = new ArrayList<>();
    List<Token> argument = new ArrayList<>();
    int open = 0;
    for (Token token = nextUnexpanded(); open > 0 || !token.is(")"); token = nextUnexpanded()) {
      if (token.isEnd()) {
        throw new Refusal(
            name.position(), "the arguments of macro '" + macro.name() + "' are never closed");
      }
      limits.spend(name.position(), token.text().length());
      if (token.text().isEmpty()) {
        continue;
      }
      if (open == 0 && token.is(",") && !(macro.variadic() && arguments.size() == wanted - 1)) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        argument.add(onOneLine(token));
      }
    }
    if (wanted > (macro.variadic() ? 1 : 0) || !arguments.isEmpty() || !argument.isEmpty()) {
      arguments.add(argument);
    }
    if (arguments.size() != wanted && !(macro.variadic() && arguments.size() == wanted - 1)) {
      String takes = wanted + (wanted == 1 ? " argument" : " arguments");
      throw new Refusal(
          name.position(),
          "macro '" + macro.name() + "' takes " + takes + " but is given " + arguments.size());
    }
    return arguments;
  }

  /** The arguments of a call come out on one line, so a comment must not run to its end. */
  private static Token onOneLine(Token token) {
    Gap gap = token.gap() == Gap.LINE ? Gap.SPACE : token.gap();
    if (token.kind() != Kind.COMMENT || !token.text().startsWith("//")) {
      return token.after(gap);
    }
    String text = token.text().substring(2).replace("*/", "*|").replace("/*", "|*");
    return new Token(Kind.COMMENT, "/*" + text + "*/", token.position(), gap);
  }
}
