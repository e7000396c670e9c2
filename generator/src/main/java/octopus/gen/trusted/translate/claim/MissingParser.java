package octopus.gen.trusted.translate.claim;

import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.lower.Lowered;

/**
 * A parser in a place where the other program has none. It stands against an automaton that only
 * rejects, in a claim that is false unless a rule allows {@code all} of it to differ.
 */
public record MissingParser(Terms terms, Lowered parser) implements ClaimBuilder {
  @Override
  public boolean has(Clause clause) {
    return clause instanceof Rule rule
        && rule.parser() != null
        && rule.kind() == Rule.Kind.PARSER
        && rule.things().equals(List.of(Rule.ALL))
        && rule.when() == null;
  }

  @Override
  public Problem problem(Question question, List<Warning> warnings) {
    warnings.addAll(parser.warnings());
    Automaton present = parser.automaton();
    Side side = present.side().other();
    Automaton absent = Automaton.nothing(side);
    Term holds = terms.bool(question.clauses().stream().anyMatch(this::has));
    Claim claim =
        new Claim(
            null, holds, holds, holds.isTrue() ? holds : null, List.of(), List.of(), List.of());
    return side == Side.RIGHT
        ? new Problem(terms, present, absent, claim)
        : new Problem(terms, absent, present, claim);
  }
}
