package octopus.gen.trusted.read.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** Cuts one text into tokens, dropping comments and joining lines that end in a backslash. */
final class Scanner implements Tokens {
  /** A symbol comes before those that it starts with. */
  private static final String[] LONG_SYMBOLS = {
    "|+|=", "|-|=", "|+|", "|-|", "&&&", "<<=", ">>=", "...", "{#}", "..", "##", "++", "+:", "&&",
    "||", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="
  };

  private static final String[] ASCII = new String[128];
  private static final boolean[] IN_WORD = new boolean[128];
  private static final boolean[] SECOND_IN_SYMBOL = new boolean[128];

  static {
    for (char c = 0; c < ASCII.length; c++) {
      ASCII[c] = String.valueOf(c);
      IN_WORD[c] = c == '_' || Character.isLetterOrDigit(c);
    }
    for (String symbol : LONG_SYMBOLS) {
      SECOND_IN_SYMBOL[symbol.charAt(1)] = true;
    }
  }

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

  @Override
  public Token next() {
    skipBlanks(true);
    return token(true);
  }

  /** The next token on this line, or an end token. */
  Token nextInLine() {
    skipBlanks(false);
    return token(false);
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
      offset = text[offset] == '"' ? endOfString(false) : offset + 1;
    }
  }

  /** Steps over lines up to one that starts with {@code #}, and gives that or an end token. */
  Token nextDirective() {
    for (skipBlanks(true); offset < end && text[offset] != '#'; skipBlanks(true)) {
      skipLine();
    }
    return token(false);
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
    line = nextLine - 1;
  }

  private Token token(boolean acrossLines) {
    Position position = position();
    Gap before = gap;
    int start = offset;
    char first = text[start];
    if (first == '\n') {
      return new Token(Kind.END, "", position, Gap.LINE);
    }
    gap = Gap.NONE;
    Kind kind;
    if (first == '"') {
      kind = Kind.STRING;
      offset = endOfString(acrossLines);
      if (acrossLines && offset == end && !isClosed(new String(text, start, end - start))) {
        throw new Refusal(position, "this string is never closed");
      }
    } else if (first < IN_WORD.length && IN_WORD[first]) {
      kind = first <= '9' ? Kind.NUMBER : Kind.WORD;
      int i = start + 1;
      while (text[i] < IN_WORD.length && IN_WORD[text[i]]) {
        i++;
      }
      offset = i;
    } else {
      String symbol = symbol();
      offset += symbol.length();
      limits.spend(position, symbol.length());
      return new Token(Kind.SYMBOL, symbol, position, before);
    }
    limits.spend(position, offset - start);
    String written = new String(text, start, offset - start);
    boolean loneQuote = kind == Kind.STRING && !isClosed(written);
    return new Token(loneQuote ? Kind.SYMBOL : kind, written, position, before);
  }

  private String symbol() {
    char second = text[offset + 1];
    if (second < ASCII.length && SECOND_IN_SYMBOL[second]) {
      for (String symbol : LONG_SYMBOLS) {
        if (isNext(symbol)) {
          return symbol;
        }
      }
    }
    char first = text[offset];
    return first < ASCII.length
        ? ASCII[first]
        : Character.toString(Character.codePointAt(text, offset));
  }

  private boolean isNext(String symbol) {
    for (int i = 0; i < symbol.length(); i++) {
      if (text[offset + i] != symbol.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Where the string at the cursor ends: after its quote, or else with the line or the text. */
  private int endOfString(boolean acrossLines) {
    int i = offset + 1;
    while (i < end && text[i] != '"' && (acrossLines || text[i] != '\n')) {
      if (text[i] == '\n') {
        newLine(i);
      }
      i += text[i] == '\\' && text[i + 1] != '\n' ? 2 : 1;
    }
    return text[i] == '"' ? i + 1 : i;
  }

  private static boolean isClosed(String string) {
    int i = 1;
    while (i < string.length() && string.charAt(i) != '"') {
      i += string.charAt(i) == '\\' ? 2 : 1;
    }
    return i < string.length();
  }

  private void skipBlanks(boolean acrossLines) {
    int start = offset;
    while (offset < end) {
      char c = text[offset];
      if (c == ' ' || c == '\t' || c == '\r') {
        offset++;
      } else if (c == '\n' && acrossLines) {
        newLine(offset++);
        gap = Gap.LINE;
      } else if (c == '/' && text[offset + 1] == '/') {
        int i = offset;
        while (text[i] != '\n') {
          i++;
        }
        offset = i;
      } else if (c == '/' && text[offset + 1] == '*') {
        skipComment();
      } else if (c == '\f' || c == 0x0B || c == 0xA0 || c == 0xFEFF) {
        // Pasted text brings no-break spaces, and joined files bring byte-order marks.
        offset++;
      } else {
        break;
      }
    }
    if (gap == Gap.NONE && offset > start) {
      gap = Gap.SPACE;
    }
  }

  private void skipComment() {
    Position start = position();
    for (int i = offset + 2; i < end; i++) {
      if (text[i] == '\n') {
        newLine(i);
      } else if (text[i] == '*' && text[i + 1] == '/') {
        offset = i + 2;
        return;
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
    return new Position(file, line, offset - lineStart + 1);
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
