package octopus.gen.trusted.read.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one text into C's tokens, and joins lines that end in a backslash. p4c tells cpp to keep
 * comments, so outside directives they are tokens too: no directive comes after one on its line.
 */
final class Scanner implements Tokens {
  /** A symbol comes before those that it starts with. */
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "<<=", ">>=", "...", "##", "++", "--", "->", "&&", "||", "<<", ">>", "<=", ">=", "==",
          "!=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=");

  private final Limits limits;

  /** The text, and then a newline at {@link #end} that stops every loop within a line. */
  private final char[] text;

  private int end;

  /** The offsets in {@link #text} at which a backslash and its newline were taken out. */
  private int[] joins = new int[0];

  private int joinCount;
  private int joinsPassed;
  private String file;
  private int offset;
  private int line = 1;

  /** What a {@code #line} has added to the numbers of lines. */
  private int shift;

  private int lineStart;
  private Gap gap = Gap.LINE;

  Scanner(String file, String source, Limits limits) {
    this.file = file;
    this.limits = limits;
    end = source.length();
    text = new char[end + 1];
    source.getChars(0, end, text, 0);
    text[end] = '\n';
    if (source.indexOf('\\') >= 0) {
      joinLines();
    }
  }

  static boolean isInWord(int c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }

  /** Pasted text brings no-break spaces, and joined files bring byte-order marks. */
  static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == 0x0B || c == 0xA0 || c == 0xFEFF;
  }

  /** Whether two tokens with nothing between them would be read as others, so cpp parts them. */
  static boolean wouldJoin(Token left, Token right) {
    if (left.text().isEmpty() || right.text().isEmpty()) {
      return false;
    }
    char next = right.text().charAt(0);
    if (left.kind() == Kind.SYMBOL) {
      return right.kind() != Kind.WORD
          && (LONG_SYMBOLS.contains(left.text() + next)
              || (left.is("/") && (next == '/' || next == '*')));
    }
    return (left.isWord() || left.kind() == Kind.NUMBER) && isInWord(next);
  }

  @Override
  public Token next() {
    skipBlanks(true);
    return token();
  }

  /** The next token of a directive, in which comments are blanks, or an end token. */
  Token nextInLine() {
    skipBlanks(false);
    return token();
  }

  List<Token> restOfLine() {
    List<Token> tokens = new ArrayList<>();
    for (Token token = nextInLine(); !token.isEnd(); token = nextInLine()) {
      tokens.add(token);
    }
    return tokens;
  }

  /** Steps over the rest of the line, which need not be P4. */
  void skipLine() {
    for (skipBlanks(false); text[offset] != '\n'; skipBlanks(false)) {
      offset = isQuote(text[offset]) ? endOfQuoted() : offset + 1;
    }
  }

  /** Steps over lines up to one that starts with {@code #}, and gives that or an end token. */
  Token nextDirective() {
    for (skipBlanks(true); offset < end && text[offset] != '#'; skipBlanks(true)) {
      skipLine();
    }
    return token();
  }

  /** The {@code <name>} that comes next, if one does. It is not tokens: it may hold {@code //}. */
  @Nullable String angledName() {
    skipBlanks(false);
    if (text[offset] != '<') {
      return null;
    }
    for (int i = offset; text[i] != '\n'; i++) {
      if (text[i] == '>') {
        String name = new String(text, offset + 1, i - offset - 1);
        offset = i + 1;
        return name;
      }
    }
    return null;
  }

  /** Says what the line after this one is called. */
  void renumber(String newFile, int nextLine) {
    passJoins();
    file = newFile;
    shift = nextLine - 1 - line;
  }

  /** The line of the cursor in the file as it is saved. */
  int line() {
    passJoins();
    return line;
  }

  private Token token() {
    Position position = position();
    Gap before = gap;
    int start = offset;
    char first = text[start];
    if (first == '\n') {
      return new Token(Kind.END, "", position, Gap.LINE);
    }
    gap = Gap.NONE;
    Kind kind = Kind.SYMBOL;
    if (isQuote(first)) {
      offset = endOfQuoted();
      kind = first == '"' && isClosed(start) ? Kind.STRING : Kind.SYMBOL;
    } else if (isDigit(first) || (first == '.' && isDigit(text[start + 1]))) {
      kind = Kind.NUMBER;
      skipNumber();
    } else if (isInWord(first)) {
      kind = Kind.WORD;
      while (isInWord(text[offset])) {
        offset++;
      }
    } else if (skipComment()) {
      kind = Kind.COMMENT;
    } else {
      offset += symbolLength();
    }
    limits.spend(position, kind == Kind.COMMENT ? 1 : offset - start);
    return new Token(kind, new String(text, start, offset - start), position, before);
  }

  /** To C, {@code 1..LAST} and {@code 0xE+STEP} are each one number, in which no macro is seen. */
  private void skipNumber() {
    do {
      offset++;
    } while (isInWord(text[offset])
        || text[offset] == '.'
        || ((text[offset] == '+' || text[offset] == '-') && "eEpP".indexOf(text[offset - 1]) >= 0));
  }

  private int symbolLength() {
    for (String symbol : LONG_SYMBOLS) {
      if (isNext(symbol)) {
        return symbol.length();
      }
    }
    return Character.charCount(Character.codePointAt(text, offset));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  private boolean isNext(String symbol) {
    for (int i = 0; i < symbol.length(); i++) {
      if (text[offset + i] != symbol.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Where the quotation at the cursor ends: after its second quote, or else with the line. */
  private int endOfQuoted() {
    int close = closingQuote(offset);
    return text[close] == '\n' ? close : close + 1;
  }

  private boolean isClosed(int quote) {
    return text[closingQuote(quote)] != '\n';
  }

  private int closingQuote(int quote) {
    int i = quote + 1;
    while (text[i] != text[quote] && text[i] != '\n') {
      i += text[i] == '\\' && text[i + 1] != '\n' ? 2 : 1;
    }
    return i;
  }

  /** Steps over line breaks or, within a line, over comments. */
  private void skipBlanks(boolean acrossLines) {
    int start = offset;
    while (offset < end) {
      if (isBlank(text[offset])) {
        offset++;
      } else if (acrossLines && text[offset] == '\n') {
        newLine(offset++);
        gap = Gap.LINE;
      } else if (acrossLines || !skipComment()) {
        break;
      }
    }
    if (gap == Gap.NONE && offset > start) {
      gap = Gap.SPACE;
    }
  }

  /** Steps over the comment at the cursor, and tells whether there was one. */
  private boolean skipComment() {
    if (isNext("//")) {
      while (text[offset] != '\n') {
        offset++;
      }
      return true;
    }
    if (!isNext("/*")) {
      return false;
    }
    Position start = position();
    for (offset += 2; offset < end; offset++) {
      if (text[offset] == '\n') {
        newLine(offset);
      } else if (isNext("*/")) {
        offset += 2;
        return true;
      }
    }
    throw new Refusal(start, "this comment is never closed");
  }

  private void newLine(int newline) {
    line++;
    lineStart = newline + 1;
  }

  private Position position() {
    passJoins();
    return new Position(file, line + shift, offset - lineStart + 1);
  }

  private void passJoins() {
    while (joinsPassed < joinCount && joins[joinsPassed] <= offset) {
      line++;
      lineStart = Math.max(lineStart, joins[joinsPassed++]);
    }
  }

  /** Like cpp, allows blanks between the backslash and the end of the line. */
  private void joinLines() {
    int kept = 0;
    int i = 0;
    while (i < end) {
      int after = i + 1;
      while (text[i] == '\\' && (text[after] == ' ' || text[after] == '\t')) {
        after++;
      }
      if (text[i] == '\\' && text[after] == '\n') {
        if (joinCount == joins.length) {
          joins = Arrays.copyOf(joins, 2 * joinCount + 16);
        }
        joins[joinCount++] = kept;
        i = after + 1;
      } else {
        text[kept++] = text[i++];
      }
    }
    end = kept;
    text[end] = '\n';
  }
}
