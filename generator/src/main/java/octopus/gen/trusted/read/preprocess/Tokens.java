package octopus.gen.trusted.read.preprocess;

/** A stream of tokens. */
public interface Tokens {
  /** The next token; after the last, an end token at every call. */
  Token next();

  /** The tokens of a text in which directives and macros mean nothing. */
  static Tokens of(String origin, String text) {
    return new Lexer(new Scanner(origin, text, new Limits()), false);
  }
}
