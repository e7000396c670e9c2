package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.source.Position;
import org.antlr.v4.runtime.ListTokenSource;

/** A body that was passed over, from its opening brace to its closing one. */
final class Skipped {
  private final List<Lexeme> tokens;
  private final Scopes scopes;

  Skipped(List<Lexeme> tokens, Scopes scopes) {
    this.tokens = tokens;
    this.scopes = scopes;
  }

  /** What a rule of the grammar makes of it. Each call parses it anew, and any thread may call. */
  <T> Supplier<T> as(Function<P4Parser, T> rule) {
    return () -> {
      List<Lexeme> fresh = new ArrayList<>();
      for (Lexeme token : tokens) {
        fresh.add(new Lexeme(token.getType(), token.token, token.annotations));
      }
      Position last = tokens.get(tokens.size() - 1).token.position();
      Token end = new Token(Token.Kind.END, "", last, Token.Gap.NONE);
      fresh.add(new Lexeme(P4Parser.EOF, end, List.of()));
      return rule.apply(Reader.parser(new Lookahead(new ListTokenSource(fresh), scopes.copy())));
    };
  }
}
