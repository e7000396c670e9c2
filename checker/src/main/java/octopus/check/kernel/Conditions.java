package octopus.check.kernel;

import static octopus.check.kernel.Automaton.ACCEPT;
import static octopus.check.kernel.Automaton.isFinal;
import static octopus.check.kernel.Term.BOOLEAN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Tgf;

/** Derives the obligations of <b>initial</b>, <b>agreement</b> and <b>closure</b>. */
public final class Conditions {
  /** What each TGF of a template must imply, under a guard. */
  private record Demand(Rule rule, Term guard, Term goal, Function<Evaluator, String> failure) {}

  private final Certificate certificate;
  private final Terms terms;
  private final Map<Template, List<Tgf>> tgfs = new LinkedHashMap<>();

  /** For each left state, the right states that are beside it in some TGF. */
  private final Map<String, Set<String>> partners = new HashMap<>();

  public Conditions(Certificate certificate, Proof proof) {
    this.certificate = certificate;
    this.terms = certificate.terms();
    for (Tgf tgf : proof.tgfs()) {
      Template template = tgf.template();
      tgfs.computeIfAbsent(template, t -> new ArrayList<>()).add(tgf);
      partners.computeIfAbsent(template.left(), l -> new LinkedHashSet<>()).add(template.right());
    }
  }

  /** The proof is valid exactly if all these hold. Each list is about one TGF, or is initial. */
  public void forEach(Consumer<List<Obligation>> action) {
    action.accept(List.of(initial()));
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
        Term premise = terms.and(List.of(certificate.claim().assume(), asPremise(tgf)));
        List<Obligation> obligations = new ArrayList<>();
        for (Demand d : demands) {
          obligations.add(new Obligation(d.rule, subject, premise, d.guard, d.goal, d.failure));
        }
        action.accept(obligations);
      }
    }
  }

  /** {@code true => the TGFs of (start, start, 0, 0)} */
  private Obligation initial() {
    Template start = new Template(certificate.left().start(), certificate.right().start(), 0, 0);
    return new Obligation(
        Rule.INITIAL,
        "template " + start,
        terms.truth,
        terms.truth,
        asGoal(start),
        model -> "its TGFs do not cover all stores and inputs");
  }

  /** {@code assume and formula => the claim's formula for the template's case} */
  private Demand agreement(Template template) {
    boolean left = template.left().equals(ACCEPT);
    boolean right = template.right().equals(ACCEPT);
    boolean sameCursor = template.leftLength() == template.rightLength();
    Map<Term, Term> outcome =
        Map.of(
            terms.variable(Op.LEFT_ACCEPTED, "", BOOLEAN), terms.bool(left),
            terms.variable(Op.RIGHT_ACCEPTED, "", BOOLEAN), terms.bool(right));
    Term claimed = certificate.claim().formula(left, right, sameCursor);
    return new Demand(
        Rule.AGREEMENT,
        terms.truth,
        terms.substitution(outcome).apply(claimed),
        model -> "the claim can fail if the packet ends here");
  }

  /**
   * {@code assume and formula and guard => the successor's TGFs, after the step}
   *
   * <p>Most pairs of next states have no TGF. Exactly one pair's guard holds, so those are all
   * impossible if {@code assume and formula => the guard of some pair that has a TGF}.
   */
  private List<Demand> closure(Step step) {
    List<Demand> demands = new ArrayList<>();
    List<Term> covered = new ArrayList<>();
    for (Map.Entry<String, Term> left : step.left.guards().entrySet()) {
      for (String right : candidates(left.getKey(), step.right.guards().keySet())) {
        Term rightGuard = step.right.guards().get(right);
        Template successor = step.successor(left.getKey(), right);
        if (rightGuard != null && tgfs.containsKey(successor)) {
          Term guard = terms.and(List.of(left.getValue(), rightGuard));
          covered.add(guard);
          demands.add(
              new Demand(
                  Rule.CLOSURE,
                  guard,
                  step.before.apply(asGoal(successor)),
                  model -> "its successor " + successor + " can be outside that template's TGFs"));
        }
      }
    }
    Function<Evaluator, String> uncovered =
        model -> {
          Template successor = step.successor(step.left.next(model), step.right.next(model));
          return "its successor " + successor + " has no TGF";
        };
    demands.add(new Demand(Rule.CLOSURE, terms.truth, terms.or(covered), uncovered));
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
      witnesses.put(bound, terms.variable(Op.FRESH, "bound." + bound.name, bound.sort));
    }
    return terms.substitution(witnesses).apply(tgf.formula());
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
