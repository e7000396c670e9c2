package octopus.gen.trusted.read.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** One use of a macro: puts its arguments into its body, and applies {@code #} and {@code ##}. */
final class Invocation {
  private final Macro macro;
  private final Position position;
  private final List<List<Token>> arguments;
  private final boolean lacksRest;
  private final Expander expander;
  private final Limits limits;
  private final Map<Integer, List<Token>> expanded = new HashMap<>();

  Invocation(
      Macro macro,
      Position position,
      List<List<Token>> arguments,
      Expander expander,
      Limits limits) {
    this.macro = macro;
    this.position = position;
    this.arguments = new ArrayList<>(arguments);
    this.lacksRest = arguments.size() < macro.parameters().size();
    if (lacksRest) {
      this.arguments.add(List.of());
    }
    this.expander = expander;
    this.limits = limits;
  }

  List<Token> replacement() {
    limits.spend(position, macro.body());
    List<Token> body = macro.variadic() ? withOptionalsDecided() : macro.body();
    List<Token> result = new ArrayList<>();
    // Where the left operand of a ## starts; an empty argument leaves nothing to paste to.
    int operandStart = 0;
    for (int i = 0; i < body.size(); i++) {
      Token token = body.get(i);
      if (token.is("##")) {
        continue;
      }
      boolean pasted = i > 0 && body.get(i - 1).is("##");
      boolean hasNext = i + 1 < body.size();
      int parameter = macro.parameter(token);
      List<Token> piece;
      if (token.is("#") && hasNext && macro.parameter(body.get(i + 1)) >= 0) {
        piece = List.of(quoted(arguments.get(macro.parameter(body.get(++i)))));
      } else if (parameter < 0) {
        piece = List.of(token.at(position));
      } else {
        boolean asWritten = pasted || (hasNext && body.get(i + 1).is("##"));
        piece = asWritten ? arguments.get(parameter) : expanded(parameter);
        limits.spend(position, piece);
      }
      if (!pasted) {
        operandStart = result.size();
      }
      if (result.size() == operandStart) {
        append(result, piece, token.gap());
      } else if (isRest(parameter) && result.get(result.size() - 1).is(",")) {
        // GNU's ", ## __VA_ARGS__" drops the comma if the call has no such argument, even empty.
        if (lacksRest) {
          result.remove(result.size() - 1);
        }
        result.addAll(piece);
      } else if (!piece.isEmpty()) {
        Token left = result.remove(result.size() - 1);
        append(result, paste(left, piece.get(0)), left.gap());
        result.addAll(piece.subList(1, piece.size()));
      }
    }
    return result;
  }

  private boolean isRest(int parameter) {
    return macro.variadic() && parameter == arguments.size() - 1;
  }

  private static void append(List<Token> result, List<Token> piece, Gap gap) {
    for (int i = 0; i < piece.size(); i++) {
      result.add(i == 0 ? piece.get(0).after(gap) : piece.get(i));
    }
  }

  private List<Token> expanded(int parameter) {
    List<Token> tokens = expanded.get(parameter);
    if (tokens == null) {
      tokens = expander.over(arguments.get(parameter), position).toList();
      expanded.put(parameter, tokens);
    }
    return tokens;
  }

  /** The body with each {@code __VA_OPT__(x)} replaced by {@code x} or by nothing. */
  private List<Token> withOptionalsDecided() {
    List<Token> body = macro.body();
    List<Token> result = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      if (!body.get(i).is("__VA_OPT__")) {
        result.add(body.get(i));
        continue;
      }
      int close = closingParenthesis(i + 1);
      boolean pasted =
          (i > 0 && (body.get(i - 1).is("##") || body.get(i - 1).is("#")))
              || (close + 1 < body.size() && body.get(close + 1).is("##"));
      if (pasted) {
        throw new Refusal(position, "__VA_OPT__ beside '#' or '##' is not supported");
      }
      if (!expanded(arguments.size() - 1).isEmpty()) {
        result.addAll(body.subList(i + 2, close));
      }
      i = close;
    }
    return result;
  }

  private int closingParenthesis(int opening) {
    List<Token> body = macro.body();
    int open = 0;
    for (int i = opening; i < body.size() && body.get(opening).is("("); i++) {
      open += body.get(i).is("(") ? 1 : body.get(i).is(")") ? -1 : 0;
      if (open == 0) {
        return i;
      }
    }
    throw new Refusal(position, "__VA_OPT__ in macro '" + macro.name() + "' needs parentheses");
  }

  /**
   * p4c runs cpp in its assembler mode, where a paste that makes no single token, such as {@code
   * hdr.##name}, leaves two.
   */
  private List<Token> paste(Token left, Token right) {
    String text = left.text() + right.text();
    boolean comment = text.startsWith("//") || text.startsWith("/*");
    if (comment || right.kind() == Kind.COMMENT) {
      return List.of(left, right.after(Gap.NONE));
    }
    limits.spend(position, text.length());
    Token first = new Scanner(position.file(), text, new Limits()).next();
    return first.is(text) ? List.of(first.at(position)) : List.of(left, right.after(Gap.NONE));
  }

  private Token quoted(List<Token> argument) {
    StringBuilder text = new StringBuilder("\"");
    for (Token token : argument) {
      if (token.gap() != Gap.NONE && text.length() > 1) {
        text.append(' ');
      }
      text.append(
          token.kind() == Kind.STRING
              ? token.text().replace("\\", "\\\\").replace("\"", "\\\"")
              : token.text());
      Limits.checkLength(position, text.length());
    }
    limits.spend(position, text.length());
    return new Token(Kind.STRING, text.append('"').toString(), position, Gap.NONE);
  }
}
