package octopus.gen.trusted.read.p4;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.p4.Scopes.Meaning;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.jspecify.annotations.Nullable;

/**
 * The grammar's input, and the decisions for which one token is not enough. Each looks ahead and,
 * if its construct is coming, puts a marker before it or turns a name into a keyword.
 *
 * <p>Distances count as ANTLR's do, so the next token is at 1.
 */
final class Lookahead extends UnbufferedTokenStream<Lexeme> {
  /** The distance that says that what was looked for is not there. */
  private static final int NOWHERE = 0;

  final Scopes scopes;
  final Recirculations recirculations = new Recirculations();
  private @Nullable Lexeme marker;

  /** The tokens that have been consumed of the current top-level declaration. */
  private final List<String> consumed = new ArrayList<>();

  final Map<String, List<String>> spelling = new HashMap<>();
  private int declared;

  Lookahead(TokenSource lexemes, Scopes scopes) {
    super(lexemes);
    this.scopes = scopes;
  }

  @Override
  public Token LT(int distance) {
    if (marker == null || distance < 1) {
      return super.LT(distance);
    }
    return distance == 1 ? marker : super.LT(distance - 1);
  }

  @Override
  public void consume() {
    if (marker == null) {
      for (Annotation annotation : peek(1).annotations) {
        consumed.add("@" + annotation.name());
        consumed.addAll(annotation.words());
      }
      consumed.add(peek(1).getText());
      super.consume();
    }
    marker = null;
  }

  /** Files the tokens since the last call under the names that they have declared. */
  void spell(List<Declaration> all) {
    for (; declared < all.size(); declared++) {
      spelling
          .computeIfAbsent(all.get(declared).name(), name -> new ArrayList<>())
          .addAll(consumed);
    }
    consumed.clear();
  }

  /** At the top level. */
  void declaration() {
    if (peek(1).is("type")) {
      peek(1).setType(P4Parser.TYPE);
    } else {
      local();
    }
  }

  void parserElement() {
    if (peek(1).is("state") && !peek(3).is(";") && !peek(3).is("=")) {
      peek(1).setType(P4Parser.STATE);
    } else {
      local();
    }
  }

  void controlElement() {
    if (peek(1).is("apply") && peek(2).is("{")) {
      peek(1).setType(P4Parser.APPLY);
    } else if (peek(1).is("table") && peek(2).isName() && peek(3).is("{")) {
      peek(1).setType(P4Parser.TABLE);
    } else {
      local();
    }
  }

  void statement() {
    Lexeme first = peek(1);
    if (first.is("for") && peek(2).is("(")) {
      first.setType(P4Parser.FOR);
    } else if (first.is("break") && peek(2).is(";")) {
      first.setType(P4Parser.BREAK);
    } else if (first.is("continue") && peek(2).is(";")) {
      first.setType(P4Parser.CONTINUE);
    } else if (!first.is("state") || !peek(2).isName() || !peek(3).is("{")) {
      local();
    } else {
      // A state inside a state: as a keyword, it makes the error say that a brace is missing.
      first.setType(P4Parser.STATE);
    }
  }

  /** A type and then a name, or a type, arguments and a name. */
  private void local() {
    int after = afterType(1, 0);
    if (after != NOWHERE && peek(after).is("(")) {
      after = afterBrackets(after, "(", ")");
      // A call that lacks its semicolon is followed by a name too, but not by that alone.
      boolean named = after != NOWHERE && peek(after).isName();
      markIf(named && (peek(after + 1).is(";") || isInitializer(after + 1)), P4Parser.AT_TYPE);
    } else {
      typeAndName();
    }
  }

  private boolean isInitializer(int distance) {
    return peek(distance).is("=") && peek(distance + 1).is("{");
  }

  void typeAndName() {
    if (isTypeKeyword(peek(1))) {
      markIf(!peek(2).is("{") && !peek(2).is("."), P4Parser.AT_TYPE);
    } else {
      int after = afterType(1, 0);
      markIf(after != NOWHERE && peek(after).isName(), P4Parser.AT_TYPE);
    }
  }

  /** An undeclared name makes a cast where nothing else fits, so that it is refused by name. */
  void cast() {
    if (!peek(1).is("(")) {
      return;
    }
    Meaning meaning = meaning(2);
    int after = meaning == Meaning.VALUE ? NOWHERE : afterType(2, 0);
    if (after != NOWHERE && peek(after).is(")")) {
      Lexeme next = peek(after + 1);
      boolean onlyOperand =
          next.isName() || next.getType() == P4Parser.INTEGER || next.is("{") || next.is("(");
      markIf(meaning == Meaning.TYPE || onlyOperand, P4Parser.AT_CAST);
    }
  }

  void typeArguments() {
    if (peek(1).is("<") && meaning(2) != Meaning.VALUE) {
      int after = afterTypeArguments(1, 0);
      boolean called = after != NOWHERE && (peek(after).is("(") || peek(after).is("."));
      markIf(called, P4Parser.AT_TYPE_ARGUMENTS);
    }
  }

  /** Parentheses around a whole keyset. */
  void product() {
    int after = peek(1).is("(") ? afterBrackets(1, "(", ")") : NOWHERE;
    markIf(after != NOWHERE && peek(after).is(":"), P4Parser.AT_PRODUCT);
  }

  /** The name of an argument or of a field. */
  void label() {
    markIf(peek(1).isName() && peek(2).is("="), P4Parser.AT_LABEL);
  }

  void block() {
    markIf(peek(1).is("{"), P4Parser.AT_BLOCK);
  }

  Skipped skipToClosingBrace(Token opening) {
    List<Lexeme> tokens = new ArrayList<>(List.of((Lexeme) opening));
    int open = 0;
    for (Lexeme next = peek(1); open > 0 || !next.is("}"); next = peek(1)) {
      if (next.token.isEnd()) {
        throw new Refusal(Actions.at(opening), "this '{' is never closed");
      }
      open += next.is("{") ? 1 : next.is("}") ? -1 : 0;
      recirculations.see(next);
      tokens.add(next);
      consume();
    }
    tokens.add(peek(1));
    return new Skipped(tokens, scopes.copy());
  }

  private void markIf(boolean coming, int type) {
    if (coming) {
      marker = new Lexeme(type, peek(1).token, peek(1).annotations);
    }
  }

  private Lexeme peek(int distance) {
    return (Lexeme) super.LT(distance);
  }

  private Meaning meaning(int distance) {
    if (isTypeKeyword(peek(distance))) {
      return Meaning.TYPE;
    }
    boolean global = peek(distance).is(".");
    return scopes.meaning(peek(global ? distance + 1 : distance).getText(), global);
  }

  private static boolean isTypeKeyword(Lexeme lexeme) {
    return switch (lexeme.getText()) {
      case "bit", "int", "varbit", "bool", "error", "string", "match_kind", "void", "tuple" -> true;
      default -> false;
    };
  }

  /** The distance of what follows the type that starts here, if what starts here looks like one. */
  private int afterType(int start, int depth) {
    int name = peek(start).is(".") ? start + 1 : start;
    Lexeme head = peek(name);
    if (!head.isName() && !head.is("_") && !isTypeKeyword(head)) {
      return NOWHERE;
    }
    Actions.checkNesting(head.token.position(), depth);
    int after = peek(name + 1).is("<") ? afterTypeArguments(name + 1, depth + 1) : name + 1;
    while (after != NOWHERE && peek(after).is("[")) {
      after = afterBrackets(after, "[", "]");
    }
    return after;
  }

  /** Takes the width in {@code bit<8>} as an argument too. */
  private int afterTypeArguments(int opening, int depth) {
    Lexeme head = opening > 1 ? peek(opening - 1) : peek(opening);
    boolean sized = head.is("bit") || head.is("int") || head.is("varbit");
    int after = opening + 1;
    if (sized) {
      after = peek(after).is("(") ? afterBrackets(after, "(", ")") : after + 1;
    } else if (!closesAngle(after)) {
      after = afterType(after, depth);
      while (after != NOWHERE && peek(after).is(",")) {
        after = afterType(after + 1, depth);
      }
    }
    return after != NOWHERE && closesAngle(after) ? after + 1 : NOWHERE;
  }

  private boolean closesAngle(int distance) {
    return peek(distance).is(">") || peek(distance).is(">>");
  }

  /** Notes the spans of the brackets inside, so that no token is looked at once for each. */
  private int afterBrackets(int opening, String open, String close) {
    Lexeme first = peek(opening);
    Deque<Integer> openings = new ArrayDeque<>();
    for (int i = opening; first.span == 0; i++) {
      Lexeme next = peek(i);
      if (next.token.isEnd() || next.is(";")) {
        return NOWHERE;
      } else if (next.is(open)) {
        openings.push(i);
        Actions.checkNesting(next.token.position(), openings.size());
      } else if (next.is(close)) {
        int partner = openings.pop();
        peek(partner).span = i + 1 - partner;
      }
    }
    return opening + first.span;
  }
}
