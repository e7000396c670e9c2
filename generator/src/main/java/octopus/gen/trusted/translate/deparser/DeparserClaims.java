package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.ClaimBuilder;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Conditions;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.Ignore;
import octopus.gen.trusted.translate.claim.ParserClaims;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deviation.Kind;

/**
 * Claims that two deparsers always emit the same bits. Each becomes the automaton that accepts just
 * the packets which begin with what it emits, so the claim is that those two agree.
 */
public final class DeparserClaims implements ClaimBuilder {
  private final Terms terms;
  private final Deparser left;
  private final Deparser right;

  public DeparserClaims(Deparser left, Deparser right) {
    this.terms = left.parser().terms();
    this.left = left;
    this.right = right;
  }

  public Deparser deparser(Side side) {
    return side == Side.LEFT ? left : right;
  }

  @Override
  public boolean has(Clause clause) {
    if (clause instanceof Rule rule && rule.kind() == Rule.Kind.DEPARSER) {
      return missing(rule).isEmpty()
          && (rule.when() == null
              || new Conditions(terms, left.parser(), right.parser()).canRead(rule.when()));
    }
    boolean pairs =
        clause instanceof Rename
            || clause instanceof Ignore
            || (clause instanceof Rule rule && rule.kind() == Rule.Kind.RENAME);
    return pairs && new ParserClaims(terms, left.parser(), right.parser()).has(clause);
  }

  private Optional<String> missing(Rule rule) {
    List<String> paths = new ArrayList<>();
    for (Side side : Side.values()) {
      deparser(side).paths().forEach(path -> paths.addAll(List.of(path, side + "." + path)));
    }
    return Deviation.of(rule).stream()
        .flatMap(thing -> thing.paths().stream())
        .filter(pattern -> paths.stream().noneMatch(path -> Deviation.names(pattern, path)))
        .findFirst();
  }

  @Override
  public Problem problem(Question question, List<Warning> warnings) {
    Edits edits = compared(question);
    Set<Claim.Omission> omissions = new LinkedHashSet<>(left.omissions());
    omissions.addAll(right.omissions());
    question
        .all(Ignore.class)
        .forEach(it -> omissions.add(new Claim.Omission(it.text(), "ignored")));
    Term always = terms.bool(true);
    Term disagree = question.rules(Rule.Kind.DEPARSER).isEmpty() ? null : terms.bool(false);
    Claim claim =
        new Claim(null, always, always, disagree, List.of(), List.of(), List.copyOf(omissions));
    return new Problem(terms, acceptor(Side.LEFT, edits), acceptor(Side.RIGHT, edits), claim);
  }

  /** What a question compares of the two, or a refusal. */
  public Edits compared(Question question) {
    PairedDeparsers paired = new PairedDeparsers(left, right, question.renames());
    Edits edits = new Edits(terms, paired, left.parser().semantics().sharesFlexible());
    for (Ignore ignore : question.all(Ignore.class)) {
      edits.apply(Deviation.of(Kind.ANYTHING, ignore.text()), terms.bool(true));
    }
    for (Rule rule : question.rules(Rule.Kind.DEPARSER)) {
      Optional<String> missing = missing(rule);
      if (missing.isPresent()) {
        throw new Refusal(
            rule.position(), "neither deparser has a header or field '" + missing.get() + "'");
      }
      Term when = rule.when() == null ? terms.bool(true) : condition(rule.when(), paired);
      Deviation.of(rule).forEach(thing -> edits.apply(thing, when));
    }
    return edits;
  }

  private Term condition(Formula formula, PairedDeparsers paired) {
    Term outcome = new Conditions(terms, left.parser(), right.parser()).ofOutcome(formula);
    Map<Variable, Term> given = new HashMap<>();
    for (Variable variable : terms.variables(outcome)) {
      Term value =
          paired.given(variable.role() == Role.RIGHT ? Side.RIGHT : Side.LEFT).apply(variable);
      if (variable.role() == Role.INPUT || value.equals(variable)) {
        throw new Refusal(
            formula.position(),
            "a deparser rule can only ask about the headers and metadata that the deparsers are given");
      }
      given.put(variable, value);
    }
    return new Substitution(terms, given).apply(outcome);
  }

  private Automaton acceptor(Side side, Edits edits) {
    Acceptor acceptor = new Acceptor(terms);
    for (Emission emission : edits.emissions(side)) {
      Term empty = emission.guard();
      for (Header.Field field : emission.header().fields()) {
        Term kept = terms.not(edits.leftOut(field.path()));
        acceptor.add(terms.and(emission.guard(), kept), field.value(), field.length(), emission);
        empty = terms.and(empty, terms.not(kept));
      }
      // A header with none of its fields left must still be there, and in its place.
      if (!empty.isFalse() && !emission.header().fields().isEmpty()) {
        acceptor.add(
            empty,
            terms.variable(Role.INPUT, "in place of " + emission.path(), Byte.SIZE),
            null,
            emission);
      }
    }
    return acceptor.automaton(
        side,
        deparser(side).parser().automaton().parser(),
        deparser(side).position(),
        edits.legend(side));
  }
}
