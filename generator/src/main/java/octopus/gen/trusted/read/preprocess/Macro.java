package octopus.gen.trusted.read.preprocess;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * A definition.
 *
 * @param parameters each with its place in the list; if variadic, the last takes what is left
 */
record Macro(
    Position position,
    String name,
    boolean functionLike,
    Map<String, Integer> parameters,
    boolean variadic,
    List<Token> body) {

  /** Reads what follows {@code #define}. */
  static Macro of(Position position, List<Token> line) {
    if (line.isEmpty() || !line.get(0).isWord() || line.get(0).is("defined")) {
      throw new Refusal(position, "a macro's definition must start with its name");
    }
    String name = line.get(0).text();
    boolean functionLike = line.size() > 1 && line.get(1).is("(") && line.get(1).gap() == Gap.NONE;
    Map<String, Integer> parameters = new HashMap<>();
    int last = functionLike ? readParameters(position, line, parameters) : 0;
    List<Token> body = line.subList(last + 1, line.size());
    if (!body.isEmpty() && (body.get(0).is("##") || body.get(body.size() - 1).is("##"))) {
      throw new Refusal(position, "'##' cannot start or end the body of macro '" + name + "'");
    }
    return new Macro(
        position, name, functionLike, parameters, last > 0 && line.get(last - 1).is("..."), body);
  }

  /** Gives the index of the closing parenthesis. */
  private static int readParameters(
      Position position, List<Token> line, Map<String, Integer> parameters) {
    if (has(line, 2, ")")) {
      return 2;
    }
    for (int i = 2; i < line.size() && (line.get(i).isWord() || has(line, i, "...")); i++) {
      String name = line.get(i).isWord() ? line.get(i++).text() : "__VA_ARGS__";
      if (parameters.put(name, parameters.size()) != null) {
        throw new Refusal(position, "the macro has two parameters called '" + name + "'");
      }
      int next = has(line, i, "...") ? i + 1 : i;
      if (has(line, next, ")")) {
        return next;
      }
      if (!has(line, i, ",")) {
        break;
      }
    }
    throw new Refusal(position, "a macro's parameters must be names, between commas, and then ')'");
  }

  private static boolean has(List<Token> line, int index, String text) {
    return index < line.size() && line.get(index).is(text);
  }

  boolean isLike(Macro other) {
    return functionLike == other.functionLike
        && parameters.equals(other.parameters)
        && body.stream()
            .map(Token::text)
            .toList()
            .equals(other.body.stream().map(Token::text).toList());
  }

  /** The place of the parameter that the token names, or -1. */
  int parameter(Token token) {
    return parameters.getOrDefault(token.text(), -1);
  }
}
