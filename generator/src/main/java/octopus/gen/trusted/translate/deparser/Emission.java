package octopus.gen.trusted.translate.deparser;

import java.util.function.Function;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;

/**
 * One header at one call of {@code emit}.
 *
 * @param guard that the call is reached and the header is valid
 */
public record Emission(Header header, Term guard, Position position) {
  public String path() {
    return header.path();
  }

  Emission onlyIf(Terms terms, Term condition) {
    return new Emission(header, terms.and(guard, condition), position);
  }

  Emission mapped(Function<String, String> name, Function<Term, Term> term) {
    return new Emission(header.mapped(name, term), term.apply(guard), position);
  }
}
