package octopus.gen.trusted.read.preprocess;

import java.util.List;
import java.util.Locale;
import octopus.gen.trusted.read.source.Position;

/**
 * A token of P4 or, within the preprocessor, of C.
 *
 * @param text as written, so a string keeps its quotes
 * @param position for a token from a macro's body, where the macro is used
 */
public record Token(Kind kind, String text, Position position, Gap gap) {
  /** The sorts of token. Keywords are words. */
  public enum Kind {
    WORD,
    /** A word that named a macro during that macro's own expansion, and so stays a word. */
    SPENT_WORD,
    NUMBER,
    STRING,
    /** An operator, a bracket or any other single character. */
    SYMBOL,
    /** Only in the preprocessor. An empty one marks a directive or the end of an included file. */
    COMMENT,
    /** The end of the input, or of a directive's line. */
    END
  }

  /** What lies between a token and the one before it. */
  public enum Gap {
    NONE,
    SPACE,
    LINE
  }

  public boolean is(String expected) {
    return text.equals(expected);
  }

  public boolean isWord() {
    return kind == Kind.WORD || kind == Kind.SPENT_WORD;
  }

  public boolean isEnd() {
    return kind == Kind.END;
  }

  /** How a message refers to it. */
  public String describe() {
    if (isEnd()) {
      return "the end";
    }
    int first = text.codePointAt(0);
    if (first < ' ' || first > '~') {
      String hex = Integer.toHexString(first).toUpperCase(Locale.ROOT);
      return "the character U+" + "0".repeat(Math.max(0, 4 - hex.length())) + hex;
    }
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  /** The text of some tokens, with a space for each gap, cut once it is past a token's limit. */
  static String join(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      text.append(token.gap == Gap.NONE || text.isEmpty() ? "" : " ").append(token.text);
      if (text.length() > Limits.TOKEN_LENGTH) {
        break;
      }
    }
    return text.toString();
  }

  Token after(Gap other) {
    return gap == other ? this : new Token(kind, text, position, other);
  }

  Token at(Position other) {
    return new Token(kind, text, other, gap);
  }
}
