package octopus.gen.trusted.read.preprocess;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** The bounds on one program's text, and how much of them it has used. */
final class Limits {
  static final int FILE_BYTES = 16 << 20;
  static final int TOTAL_BYTES = 64 << 20;
  static final int INCLUDE_DEPTH = 200;
  static final int INCLUDES = 20_000;
  static final int TOKENS = 2_000_000;
  static final int TOKEN_LENGTH = 65_536;
  static final int NESTING = 500;

  private static final int SHORT_TOKEN = 100;

  private int includes;
  private long bytes;
  private long tokens;

  /** Counts a file each time that it is entered. */
  void enter(Position position, int size) {
    if (++includes > INCLUDES) {
      throw passed(position, "the program includes files more than " + INCLUDES + " times");
    }
    bytes += size;
    if (bytes > TOTAL_BYTES) {
      throw passed(position, "the program's files come to over " + (TOTAL_BYTES >> 20) + " MiB");
    }
  }

  /** Counts tokens that a macro copies. */
  void spend(Position position, List<Token> copied) {
    for (Token token : copied) {
      spend(position, token.text().length());
    }
  }

  /** Counts one token. A long one counts by its length, as it costs time and memory by that. */
  void spend(Position position, int length) {
    checkLength(position, length);
    tokens += length <= SHORT_TOKEN ? 1 : length;
    if (tokens > TOKENS) {
      throw passed(
          position, "the program, with its macros expanded, has more than " + TOKENS + " tokens");
    }
  }

  static void checkLength(Position position, int length) {
    if (length > TOKEN_LENGTH) {
      throw passed(position, "a token is longer than " + TOKEN_LENGTH + " characters");
    }
  }

  static Refusal passed(Position position, String what) {
    return new Refusal(position, what + ", which is the limit");
  }
}
