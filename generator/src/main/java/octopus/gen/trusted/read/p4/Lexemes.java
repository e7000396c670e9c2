package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.preprocess.Tokens;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * Gives the preprocessor's tokens their types in the grammar. It also reads annotations, whose
 * bodies are no P4, and attaches each to the token that follows.
 */
final class Lexemes implements TokenSource {
  private static final int MAX_TEXT = 65_536;

  /** The grammar's keywords and symbols. */
  private static final Map<String, Integer> TYPES = new HashMap<>();

  static {
    for (int type = 1; type <= P4Parser.VOCABULARY.getMaxTokenType(); type++) {
      String literal = P4Parser.VOCABULARY.getLiteralName(type);
      if (literal != null) {
        TYPES.put(literal.substring(1, literal.length() - 1), type);
      }
    }
  }

  private final Tokens tokens;
  private final boolean annotated;
  private Token next;

  /** The names of all annotations so far, also of those that the tree does not keep. */
  final Set<String> annotationNames = new HashSet<>();

  /** Where nothing can be annotated, {@code @} is left for the grammar to refuse. */
  Lexemes(Tokens tokens, boolean annotated) {
    this.tokens = tokens;
    this.annotated = annotated;
    next = tokens.next();
  }

  @Override
  public Lexeme nextToken() {
    List<Annotation> annotations = annotated && startsAnnotation() ? annotations() : List.of();
    if (next.is(">>")) {
      Position first = next.position();
      Lexeme half = new Lexeme(P4Parser.FIRST_ANGLE, next, annotations);
      Position second = new Position(first.file(), first.line(), first.column() + 1);
      next = new Token(Token.Kind.SYMBOL, ">", second, Token.Gap.NONE);
      return half;
    }
    Token token = take();
    boolean lastComma = token.is(",") && next.is("}");
    return new Lexeme(lastComma ? P4Parser.LAST_COMMA : typeOf(token), token, annotations);
  }

  private static int typeOf(Token token) {
    return switch (token.kind()) {
      case WORD, SPENT_WORD -> TYPES.getOrDefault(token.text(), P4Parser.NAME);
      case SYMBOL, COMMENT -> TYPES.getOrDefault(token.text(), P4Parser.OTHER);
      case NUMBER -> P4Parser.INTEGER;
      case STRING -> P4Parser.STRING;
      case END -> P4Parser.EOF;
    };
  }

  private Token take() {
    Token token = next;
    next = tokens.next();
    return token;
  }

  private boolean startsAnnotation() {
    return next.is("@") || next.is("@pragma");
  }

  private List<Annotation> annotations() {
    List<Annotation> annotations = new ArrayList<>();
    while (startsAnnotation()) {
      Token at = take();
      Position position = at.position();
      if (!next.isWord() && at.is("@")) {
        throw new Refusal(position, "expected a name after '@' but found " + next.describe());
      }
      String name = at.is("@") ? take().text() : "pragma";
      List<Token> body = new ArrayList<>();
      if (at.is("@pragma")) {
        while (next.gap() != Token.Gap.LINE && !next.isEnd()) {
          body.add(take());
        }
        name = body.isEmpty() ? name : body.remove(0).text();
      } else if (next.is("(") || next.is("[")) {
        readBracketed(position, body);
      }
      annotationNames.add(name);
      annotations.add(new Annotation(name, text(body), words(body)));
    }
    return annotations;
  }

  private void readBracketed(Position position, List<Token> body) {
    String opening = take().text();
    String closing = opening.equals("(") ? ")" : "]";
    int open = 0;
    for (Token token = take(); open > 0 || !token.is(closing); token = take()) {
      if (token.isEnd()) {
        throw new Refusal(position, "this annotation's '" + opening + "' is never closed");
      }
      open += token.is(opening) ? 1 : token.is(closing) ? -1 : 0;
      body.add(token);
    }
  }

  private static List<String> words(List<Token> body) {
    List<String> words = new ArrayList<>(body.size());
    for (Token token : body) {
      if (!token.is(",")) {
        words.add(token.kind() == Token.Kind.STRING ? Literals.string(token.text()) : token.text());
      }
    }
    return words;
  }

  /** The value of a body that is a word, a string, or strings joined by {@code ++}. */
  private static @Nullable String text(List<Token> body) {
    if (body.size() == 1 && body.get(0).isWord()) {
      return body.get(0).text();
    }
    if (body.size() % 2 == 0) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < body.size(); i += 2) {
      Token token = body.get(i);
      boolean joined = i == 0 || body.get(i - 1).is("++");
      if (token.kind() != Token.Kind.STRING || !joined) {
        return null;
      }
      text.append(Literals.string(token.text()));
      if (text.length() > MAX_TEXT) {
        throw new Refusal(
            token.position(), "the string is longer than the limit of " + MAX_TEXT + " characters");
      }
    }
    return text.toString();
  }

  @Override
  public int getLine() {
    return next.position().line();
  }

  @Override
  public int getCharPositionInLine() {
    return next.position().column() - 1;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }

  @Override
  public String getSourceName() {
    return next.position().file();
  }

  @Override
  public void setTokenFactory(TokenFactory<?> factory) {
    throw new UnsupportedOperationException("the grammar's actions need lexemes");
  }

  @Override
  public TokenFactory<?> getTokenFactory() {
    return CommonTokenFactory.DEFAULT;
  }
}
