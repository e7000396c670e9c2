package octopus.gen.trusted.read.p4;

import java.util.List;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.syntax.Annotation;
import org.antlr.v4.runtime.CommonToken;

/** A token as the grammar sees it, with the annotations written before it. */
final class Lexeme extends CommonToken {
  final transient Token token;
  final transient List<Annotation> annotations;

  /** For an opening bracket, the number of tokens up to and with its partner, once known. */
  int span;

  Lexeme(int type, Token token, List<Annotation> annotations) {
    super(type, token.text());
    this.token = token;
    this.annotations = annotations;
  }

  boolean is(String expected) {
    return token.is(expected);
  }

  boolean isName() {
    return type == P4Parser.NAME;
  }
}
