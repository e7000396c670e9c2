package octopus.gen.trusted.read.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import octopus.gen.trusted.read.preprocess.Token.Gap;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;

/**
 * Writes C's tokens out as text and cuts that into P4's, as p4c does with what cpp prints. The two
 * disagree: {@code 1..N} is one token of C, {@code |+|} is three, and only P4's strings span lines.
 */
final class Lexer implements Tokens {
  /** A symbol comes before those that it starts with. */
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "@pragma", "|+|=", "|-|=", "|+|", "|-|", "&&&", "<<=", ">>=", "...", "{#}", "..", "++",
          "+:", "&&", "||", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "&=",
          "|=", "^=");

  private static final int END = -1;

  /** A token of C, and how many characters were written before it. */
  private record Written(Token token, long start) {}

  private final Tokens source;
  private final boolean isProgram;

  /** What was written, less the first {@link #dropped} characters. */
  private final StringBuilder text = new StringBuilder();

  /** The token that the cursor is in, and those after it. */
  private final Deque<Written> ahead = new ArrayDeque<>();

  private long dropped;
  private int cursor;
  private boolean ended;

  /** In a program, a line that starts with {@code #} is passed over. */
  Lexer(Tokens source, boolean isProgram) {
    this.source = source;
    this.isProgram = isProgram;
  }

  @Override
  public Token next() {
    Gap gap = skipBlanks();
    Position position = position();
    int first = peek(0);
    if (first == END) {
      return new Token(Kind.END, "", position, Gap.LINE);
    }
    if (first == '#' && isProgram) {
      throw new Refusal(
          position,
          "'#' is in the middle of a line",
          "a directive must start its line, even before a comment, and a comment starts with //");
    }
    Kind kind = Kind.SYMBOL;
    int length = 0;
    if (first == '"') {
      kind = Kind.STRING;
      length = stringLength(position);
    } else if (Scanner.isInWord(first)) {
      kind = first <= '9' ? Kind.NUMBER : Kind.WORD;
      while (Scanner.isInWord(peek(length))) {
        length++;
      }
    } else {
      length = symbolLength(first);
    }
    String written = text.substring(cursor, cursor + length);
    Text.refuseStrayBytes(position, written);
    cursor += length;
    return new Token(kind, written, position, gap);
  }

  private int stringLength(Position position) {
    int length = 1;
    while (peek(length) != '"') {
      if (peek(length) == END) {
        throw new Refusal(position, "this string is never closed");
      }
      length += peek(length) == '\\' ? 2 : 1;
      Limits.checkLength(position, length);
    }
    return length + 1;
  }

  private int symbolLength(int first) {
    for (String symbol : LONG_SYMBOLS) {
      if (symbol.charAt(0) == first && isNext(symbol)) {
        return symbol.length();
      }
    }
    return Character.charCount(text.codePointAt(cursor));
  }

  /** A line break counts as one even in a comment, where it ends a {@code @pragma}. */
  private Gap skipBlanks() {
    boolean newLine = false;
    boolean startsLine = false;
    long start = dropped + cursor;
    while (true) {
      forget();
      int next = peek(0);
      if (next == '\n') {
        newLine = true;
        startsLine = true;
        cursor++;
      } else if (Scanner.isBlank(next)) {
        cursor++;
      } else if (isNext("//") || (next == '#' && startsLine && isProgram)) {
        while (peek(0) != '\n' && peek(0) != END) {
          cursor++;
        }
      } else if (isNext("/*")) {
        newLine |= skipComment();
        startsLine = false;
      } else {
        return newLine ? Gap.LINE : dropped + cursor > start ? Gap.SPACE : Gap.NONE;
      }
    }
  }

  /** Tells whether the comment spans lines. */
  private boolean skipComment() {
    Position position = position();
    boolean spans = false;
    for (cursor += 2; !isNext("*/"); cursor++) {
      if (peek(0) == END) {
        throw new Refusal(position, "this comment is never closed");
      }
      spans |= peek(0) == '\n';
    }
    cursor += 2;
    return spans;
  }

  private boolean isNext(String expected) {
    for (int i = 0; i < expected.length(); i++) {
      if (peek(i) != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private int peek(int distance) {
    while (cursor + distance >= text.length() && !ended) {
      write(source.next());
    }
    return cursor + distance < text.length() ? text.charAt(cursor + distance) : END;
  }

  private void write(Token token) {
    if (token.gap() == Gap.LINE || ahead.isEmpty()) {
      text.append('\n');
    } else if (token.gap() == Gap.SPACE || Scanner.wouldJoin(ahead.getLast().token(), token)) {
      text.append(' ');
    }
    ahead.add(new Written(token, dropped + text.length()));
    text.append(token.text());
    ended = token.isEnd();
  }

  /** Drops what was read, once that is most of the text, so that no character is moved often. */
  private void forget() {
    if (cursor > text.length() / 2) {
      position();
      text.delete(0, cursor);
      dropped += cursor;
      cursor = 0;
    }
  }

  private Position position() {
    Written current = ahead.remove();
    while (!ahead.isEmpty() && ahead.element().start() <= dropped + cursor) {
      current = ahead.remove();
    }
    ahead.push(current);
    Position at = current.token().position();
    int into = (int) (dropped + cursor - current.start());
    return into <= 0 ? at : new Position(at.file(), at.line(), at.column() + into);
  }
}
