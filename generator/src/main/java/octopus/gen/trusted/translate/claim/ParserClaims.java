package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.lower.Lowered;

/** Makes claims about two parsers. */
public final class ParserClaims implements ClaimBuilder {
  private final Terms terms;
  private final Lowered left;
  private final Lowered given;

  /** By the renames, the right parser as it shares its inputs under them. */
  private final Map<List<Rename>, Lowered> aligned = new HashMap<>();

  public ParserClaims(Terms terms, Lowered left, Lowered right) {
    this.terms = terms;
    this.left = left;
    this.given = right;
  }

  @Override
  public boolean has(Clause clause) {
    if (clause instanceof Rename rename) {
      return Renaming.canPair(rename, left, given);
    } else if (clause instanceof Formula formula) {
      return new Conditions(terms, left, given).canRead(formula);
    } else if (clause instanceof Rule rule && rule.kind() == Rule.Kind.PARSER) {
      return Excuses.outputs(rule, left, given).allExist()
          && (rule.when() == null || has(rule.when()));
    } else if (clause instanceof Rule rule) {
      return rule.kind() == Rule.Kind.RENAME && rule.renames().stream().allMatch(this::has);
    }
    return new OutputPaths(List.of(clause.text()), left, given).allExist();
  }

  /** When a question's rules let acceptance, the payload or the error differ, by its word. */
  public Term excused(Question question, String word) {
    Lowered right = right(question);
    List<Rule> rules = question.rules(Rule.Kind.PARSER);
    return new Excuses(terms, rules, left, right, new Conditions(terms, left, right)).of(word);
  }

  private Lowered right(Question question) {
    return aligned.computeIfAbsent(
        question.renames(), renames -> Alignment.of(terms, renames, left, given));
  }

  @Override
  public Problem problem(Question question, List<Warning> warnings) {
    Lowered right = right(question);
    left.requireComparable(right);
    warnings.addAll(left.warnings());
    warnings.addAll(given.warnings());
    Conditions conditions = new Conditions(terms, left, right);
    Excuses excuses = new Excuses(terms, question.rules(Rule.Kind.PARSER), left, right, conditions);
    Comparisons comparisons = new Comparisons(terms, question, conditions, excuses);
    warnings.addAll(comparisons.warnings());
    Endings endings = new Endings(terms, conditions, excuses);
    boolean all = question.level() == Level.ALL;
    Term outputs = comparisons.formula();

    List<Term> assumed = new ArrayList<>();
    List<Term> bothAccept = new ArrayList<>(List.of(outputs));
    if (left.wire() != null && right.wire() != null) {
      assumed.add(left.wire().assumption(right.wire()));
      bothAccept.add(
          comparisons.samePayload(Claim.UNREAD, left.wire().unread(), right.wire().unread()));
    }
    bothAccept.add(
        comparisons.samePayload(Claim.FLEXIBLE, left.flexibleOrder(), right.flexibleOrder()));
    question.formulas(ClaimOption.ASSUME).forEach(it -> assumed.add(conditions.ofInputs(it)));
    question.formulas(ClaimOption.REQUIRE).forEach(it -> bothAccept.add(conditions.ofOutcome(it)));
    Term bothReject = all ? terms.and(endings.ofTwoRejects(), outputs) : terms.bool(true);
    List<Term> disagree = new ArrayList<>();
    question.formulas(ClaimOption.EXCEPT).forEach(it -> disagree.add(conditions.ofOutcome(it)));
    if (!question.all(Rule.class).isEmpty()) {
      disagree.add(terms.and(endings.ofDisagreement(all), outputs));
    }
    Claim claim =
        new Claim(
            assumed.isEmpty() ? null : terms.and(assumed),
            terms.and(bothAccept),
            bothReject,
            disagree.isEmpty() ? null : terms.or(disagree),
            List.of(),
            comparisons.outputs(),
            comparisons.omissions());
    return new Problem(
        terms,
        conditions.observers(Side.LEFT).automaton(),
        conditions.observers(Side.RIGHT).automaton(),
        claim);
  }
}
