package octopus.check.rules;

import static octopus.check.certificate.Automaton.ACCEPT;
import static octopus.check.certificate.Automaton.isFinal;
import static octopus.check.term.Term.BOOLEAN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import octopus.check.certificate.Certificate;
import octopus.check.certificate.Certificate.Proof;
import octopus.check.certificate.Certificate.Tgf;
import octopus.check.certificate.Template;
import octopus.check.term.Evaluator;
import octopus.check.term.Op;
import octopus.check.term.Substitution;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/** Derives the obligations of <b>initial</b>, <b>agreement</b> and <b>closure</b>, unsimplified. */
public final class Conditions {
  /** What each TGF of a template must imply, under some guards. */
  private record Demand(
      Rule rule, List<Term> guards, Term goal, Function<Evaluator, String> failure) {}

  private final Certificate certificate;
  private final Terms terms;
  private final Map<Template, List<Tgf>> tgfs = new LinkedHashMap<>();

  /** For each left state, the right states that are beside it in some TGF. */
  private final Map<String, Set<String>> partners = new HashMap<>();

  /** For each outcome of the two sides, the substitution that puts it into the claim. */
  private final Map<List<Boolean>, Substitution> outcomes = new HashMap<>();

  public Conditions(Certificate certificate, Proof proof) {
    this.certificate = certificate;
    this.terms = certificate.terms();
    for (Tgf tgf : proof.tgfs()) {
      Template template = tgf.template();
      tgfs.computeIfAbsent(template, t -> new ArrayList<>()).add(tgf);
      partners.computeIfAbsent(template.left(), l -> new LinkedHashSet<>()).add(template.right());
    }
  }

  /** The proof is valid exactly if all these obligations hold. */
  public void forEach(Consumer<Obligation> action) {
    action.accept(initial());
    for (Map.Entry<Template, List<Tgf>> group : tgfs.entrySet()) {
      Template template = group.getKey();
      List<Demand> demands = new ArrayList<>();
      if (Step.leap(certificate, template) > 0) {
        demands.add(agreement(template));
      }
      if (!isFinal(template.left()) || !isFinal(template.right())) {
        demands.addAll(closure(new Step(certificate, template)));
      }
      for (Tgf tgf : group.getValue()) {
        String subject = "TGF " + tgf.index() + " " + template;
        List<Term> given = List.of(certificate.claim().assume(), asPremise(tgf));
        for (Demand demand : demands) {
          List<Term> premises = new ArrayList<>(given);
          premises.addAll(demand.guards());
          action.accept(
              new Obligation(demand.rule(), subject, premises, demand.goal(), demand.failure()));
        }
      }
    }
  }

  /** {@code true => the TGFs of (start, start, 0, 0)} */
  private Obligation initial() {
    Template start = new Template(certificate.left().start(), certificate.right().start(), 0, 0);
    return new Obligation(
        Rule.INITIAL,
        "template " + start,
        List.of(),
        asGoal(start),
        model -> "its TGFs do not cover all stores and inputs");
  }

  /** {@code assume and formula => the claim's formula for the template's case} */
  private Demand agreement(Template template) {
    boolean left = template.left().equals(ACCEPT);
    boolean right = template.right().equals(ACCEPT);
    Substitution outcome =
        outcomes.computeIfAbsent(List.of(left, right), o -> outcome(left, right));
    boolean sameCursor = template.leftLength() == template.rightLength();
    Term claimed = outcome.apply(certificate.claim().formula(left, right, sameCursor));
    return new Demand(
        Rule.AGREEMENT, List.of(), claimed, model -> "the claim can fail if the packet ends here");
  }

  private Substitution outcome(boolean left, boolean right) {
    Term leftAccepted = terms.variable(Op.LEFT_ACCEPTED, "", BOOLEAN);
    Term rightAccepted = terms.variable(Op.RIGHT_ACCEPTED, "", BOOLEAN);
    return new Substitution(
        terms, Map.of(leftAccepted, terms.bool(left), rightAccepted, terms.bool(right)));
  }

  /**
   * {@code assume and formula and guards => the successor's TGFs, after the step}
   *
   * <p>Most pairs of next states have no TGF. Exactly one right guard holds, so those of a left
   * state are all impossible if its guard implies the right guard of a pair that has one.
   */
  private List<Demand> closure(Step step) {
    List<Demand> demands = new ArrayList<>();
    for (Map.Entry<String, Term> left : step.leftGuards().entrySet()) {
      List<Term> covered = new ArrayList<>();
      for (String right : candidates(left.getKey(), step.rightGuards().keySet())) {
        Term rightGuard = step.rightGuards().get(right);
        Template successor = step.successor(left.getKey(), right);
        if (rightGuard != null && tgfs.containsKey(successor)) {
          covered.add(rightGuard);
          List<Term> guards = List.of(left.getValue(), rightGuard);
          demands.add(
              new Demand(
                  Rule.CLOSURE,
                  guards,
                  step.before(asGoal(successor)),
                  model -> "its successor " + successor + " can be outside that template's TGFs"));
        }
      }
      demands.add(
          new Demand(
              Rule.CLOSURE,
              List.of(left.getValue()),
              terms.or(covered),
              model -> "its successor " + step.successor(model) + " has no TGF"));
    }
    return demands;
  }

  /** Either set has all the right states that count. Taking the smaller keeps the cost linear. */
  private Set<String> candidates(String left, Set<String> nextRight) {
    Set<String> beside = partners.getOrDefault(left, Set.of());
    return beside.size() < nextRight.size() ? beside : nextRight;
  }

  /** Frees the TGF's variables under fresh names, so that a bound one is never free anywhere. */
  private Term asPremise(Tgf tgf) {
    Map<Term, Term> witnesses = new HashMap<>();
    for (Term bound : tgf.exists()) {
      witnesses.put(bound, terms.variable(Op.FRESH, "bound." + bound.name(), bound.sort()));
    }
    return new Substitution(terms, witnesses).apply(tgf.formula());
  }

  /** The disjunction of a template's TGFs, each under its own quantifier. */
  private Term asGoal(Template template) {
    List<Term> formulas = new ArrayList<>();
    for (Tgf tgf : tgfs.getOrDefault(template, List.of())) {
      List<Term> operands = new ArrayList<>(tgf.exists());
      operands.add(tgf.formula());
      formulas.add(
          tgf.exists().isEmpty() ? tgf.formula() : terms.apply(Op.EXISTS, BOOLEAN, operands));
    }
    return terms.or(formulas);
  }
}
