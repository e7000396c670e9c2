package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Stops at the first syntax error, and says in P4's words what was expected. */
final class SyntaxErrors extends DefaultErrorStrategy {
  @Override
  public void sync(Parser parser) {
    // There is no recovery to prepare for.
  }

  @Override
  public void reportError(Parser parser, RecognitionException error) {
    throw expected(wanted(parser), parser);
  }

  @Override
  public org.antlr.v4.runtime.Token recoverInline(Parser parser) {
    throw expected(wanted(parser), parser);
  }

  static Refusal expected(String wanted, Parser parser) {
    Lexeme found = (Lexeme) parser.getCurrentToken();
    Position position = found.token.position();
    List<String> notes = new ArrayList<>();
    if (wanted.equals("a name") && found.token.isWord()) {
      notes.add(found.token.describe() + " is a keyword of P4");
    }
    if (found.token.is(")")
        && parser.getTokenStream().LT(-1) instanceof Lexeme last
        && last.token.is(",")) {
      notes.add(
          "take out the comma at "
              + last.token.position()
              + ": Oxide's x4c allows one before ')', but P4_16 does not");
    }
    if (wanted.startsWith("';'") && parser.getTokenStream().LT(-1) instanceof Lexeme last) {
      Token before = last.token;
      if (before.position().line() != position.line()) {
        notes.add("it may be missing after " + before.describe() + " at " + before.position());
      }
    }
    return new Refusal(
        position,
        "syntax error: expected " + wanted + " but found " + found.token.describe(),
        notes.toArray(new String[0]));
  }

  /** A list ends at any token that starts no element, so its rule says what else would do. */
  private static String wanted(Parser parser) {
    IntervalSet types = parser.getExpectedTokens();
    String listed = describe(types);
    boolean closing = listed.equals("'}'");
    return switch (parser.getContext().getRuleIndex()) {
      case P4Parser.RULE_program, P4Parser.RULE_declaration -> "a declaration";
      case P4Parser.RULE_wholeExpression -> "an operator or the end";
      case P4Parser.RULE_statement -> types.contains(P4Parser.FOR) ? "a statement" : listed;
      case P4Parser.RULE_block -> closing ? "a statement or '}'" : listed;
      case P4Parser.RULE_parserState -> closing ? afterStatements(parser) : listed;
      case P4Parser.RULE_parserBody -> closing ? "a state or '}'" : listed;
      case P4Parser.RULE_controlBody -> closing ? listed : "a declaration or 'apply'";
      case P4Parser.RULE_derivedType -> closing ? "a field or '}'" : listed;
      case P4Parser.RULE_extern -> closing ? "a method or '}'" : listed;
      case P4Parser.RULE_transition -> closing ? "a case or '}'" : listed;
      case P4Parser.RULE_members, P4Parser.RULE_atom -> closing ? "',' or '}'" : listed;
      case P4Parser.RULE_parameters, P4Parser.RULE_arguments ->
          listed.equals("')'") ? "',' or ')'" : listed;
      default -> listed;
    };
  }

  private static String afterStatements(Parser parser) {
    boolean ended = ((P4Parser.ParserStateContext) parser.getContext()).next != null;
    return ended ? "'}' after the transition" : "a statement, 'transition' or '}'";
  }

  private static String describe(IntervalSet types) {
    if (types.contains(P4Parser.STRING)) {
      return "an expression";
    }
    List<String> words = new ArrayList<>();
    for (int type : types.toList()) {
      String literal = P4Parser.VOCABULARY.getLiteralName(type);
      if ("'varbit'".equals(literal)) {
        return "a type";
      } else if (literal != null) {
        words.add(literal);
      } else if (type == P4Parser.NAME || type == P4Parser.INTEGER) {
        words.add(type == P4Parser.NAME ? "a name" : "a number");
      }
    }
    return String.join(" or ", words);
  }
}
