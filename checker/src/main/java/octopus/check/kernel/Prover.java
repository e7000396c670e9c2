package octopus.check.kernel;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Has cvc5 decide every obligation. It makes the queries smaller and fewer in four ways, and none
 * knows the meaning of any operator but {@code and}, {@code or} and {@code not}:
 *
 * <ol>
 *   <li>A conjunct of a goal is dropped if it is the very term of a conjunct of the premise.
 *   <li>What is left is asked with only the premises that shared variables link to it.
 *   <li>Several things are asked at once, as a disjunction of the ways in which they could fail.
 *   <li>An obligation that recurs is taken once, and what cvc5 has proved is not asked again where
 *       the same premises are given.
 * </ol>
 *
 * <p>Such a query can only prove. An obligation is refuted by nothing but its own, whole query.
 */
final class Prover {
  /** Starting a solver costs about as much as reading this many terms. */
  private static final int SMALL_QUERY = 100;

  /** A batch that is not proved is asked again query by query, so it should not be much larger. */
  private static final int BATCH = 64;

  /** Asks whether the premises allow one of the failures, on behalf of some obligations. */
  private record Query(List<Term> premises, List<Term> failures, List<Obligation> obligations) {}

  private final Terms terms;
  private final Cvc5 cvc5;
  private final Consumer<Obligation> progress;
  private final List<Query> waiting = new ArrayList<>();

  /** The premise, the guard and the goal of each obligation so far. */
  private final Set<List<Term>> taken = new HashSet<>();

  /** For each failure that cvc5 has ruled out, the premises with which it last did. */
  private final Map<Term, List<Term>> ruledOut = new HashMap<>();

  private final Map<Term, List<Term>> variables = new HashMap<>();
  private int obligations;

  Prover(Terms terms, Cvc5 cvc5, Consumer<Obligation> progress) {
    this.terms = terms;
    this.cvc5 = cvc5;
    this.progress = progress;
  }

  /** Returns only if all that were added are proved, and gives their number. */
  int finish() {
    flush();
    return obligations;
  }

  /** Takes obligations that have one premise. They may be proved only later. */
  void add(List<Obligation> group) {
    obligations += group.size();
    List<Obligation> novel = new ArrayList<>(group);
    novel.removeIf(it -> !taken.add(List.of(it.premise(), it.guard(), it.goal())));
    for (Query query : novel.isEmpty() ? List.<Query>of() : queries(novel)) {
      // cvc5 substitutes the equations among the premises only if they are at the top of a query.
      if (formula(query).subterms().size() > SMALL_QUERY) {
        flush();
        ask(List.of(query));
      } else {
        waiting.add(query);
      }
      if (waiting.size() == BATCH) {
        flush();
      }
    }
  }

  private void flush() {
    if (!waiting.isEmpty()) {
      ask(waiting);
      waiting.clear();
    }
  }

  /** Tries the queries at once, then each by itself, and at last obligation by obligation. */
  private void ask(List<Query> queries) {
    progress.accept(queries.get(0).obligations.get(0));
    if (cvc5.isQuicklyUnsat(terms.or(queries.stream().map(this::formula).toList()))) {
      queries.forEach(this::remember);
    } else if (queries.size() > 1) {
      queries.forEach(query -> ask(List.of(query)));
    } else {
      queries.get(0).obligations.forEach(this::decide);
    }
  }

  /** Returns only if the obligation is proved, however long that takes. */
  private void decide(Obligation obligation) {
    progress.accept(obligation);
    for (Query query : queries(List.of(obligation))) {
      if (cvc5.model(formula(query)).isPresent()) {
        decideWhole(obligation);
        return;
      }
      remember(query);
    }
  }

  private void decideWhole(Obligation obligation) {
    Term negated = terms.not(obligation.goal());
    Optional<Map<Term, BigInteger>> model =
        cvc5.model(terms.and(List.of(obligation.premise(), obligation.guard(), negated)));
    if (model.isPresent()) {
      String failure = obligation.failure().apply(new Evaluator(model.get()));
      throw new Violation(obligation.rule(), obligation.subject() + ": " + failure, model.get());
    }
  }

  private Term formula(Query query) {
    return terms.and(List.of(terms.and(query.premises), terms.or(query.failures)));
  }

  private void remember(Query unsat) {
    unsat.failures.forEach(failure -> ruledOut.put(failure, unsat.premises));
  }

  private boolean isRuledOut(Term failure, Set<Term> given) {
    List<Term> premises = ruledOut.get(failure);
    return premises != null && given.containsAll(premises);
  }

  /** The obligations, which have one premise, all hold if these queries are all unsat. */
  private List<Query> queries(List<Obligation> group) {
    Set<Term> given = new HashSet<>();
    List<Term> formulas = conjuncts(group.get(0).premise(), given::add);
    Set<Term> failures = new LinkedHashSet<>();
    group.forEach(obligation -> failures.addAll(failures(obligation, given)));
    failures.removeIf(failure -> isRuledOut(failure, given));
    formulas.addAll(failures);

    Map<Term, List<Term>> mentioning = new HashMap<>();
    for (Term formula : formulas) {
      for (Term variable : variables(formula)) {
        mentioning.computeIfAbsent(variable, v -> new ArrayList<>()).add(formula);
      }
    }
    List<Query> queries = new ArrayList<>();
    Set<Term> placed = new HashSet<>();
    for (Term first : failures) {
      if (placed.add(first)) {
        Query query = new Query(new ArrayList<>(), new ArrayList<>(), group);
        for (Term formula : linked(first, mentioning, placed)) {
          (failures.contains(formula) ? query.failures : query.premises).add(formula);
        }
        queries.add(query);
      }
    }
    return queries;
  }

  /** Wherever the given formulas are true and the obligation is false, one of these is true. */
  private List<Term> failures(Obligation obligation, Set<Term> given) {
    Term goal = obligation.goal();
    if (goal.op == Op.AND && obligation.guard().equals(terms.truth)) {
      List<Term> conjuncts = unproved(goal, given);
      conjuncts.replaceAll(terms::not);
      return conjuncts;
    }
    List<Term> targets = new ArrayList<>();
    for (Term target : goal.op == Op.OR ? goal.operands : List.of(goal)) {
      targets.add(terms.and(unproved(target, given)));
    }
    return List.of(terms.and(List.of(obligation.guard(), terms.not(terms.or(targets)))));
  }

  /** The conjuncts that are neither given nor already shown to follow from what is given. */
  private List<Term> unproved(Term goal, Set<Term> given) {
    Set<Term> seen = new HashSet<>();
    List<Term> conjuncts = conjuncts(goal, term -> !given.contains(term) && seen.add(term));
    conjuncts.removeIf(conjunct -> isRuledOut(terms.not(conjunct), given));
    return conjuncts;
  }

  /** Opens nested conjunctions. A term that is not wanted is left out, with all that is in it. */
  private static List<Term> conjuncts(Term formula, Predicate<Term> wanted) {
    List<Term> conjuncts = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (wanted.test(term)) {
        if (term.op == Op.AND) {
          pending.addAll(term.operands);
        } else {
          conjuncts.add(term);
        }
      }
    }
    return conjuncts;
  }

  /**
   * The first formula and those that a chain of shared variables links to it, if not yet placed.
   */
  private List<Term> linked(Term first, Map<Term, List<Term>> mentioning, Set<Term> placed) {
    List<Term> linked = new ArrayList<>(List.of(first));
    for (int i = 0; i < linked.size(); i++) {
      for (Term variable : variables(linked.get(i))) {
        for (Term formula : mentioning.getOrDefault(variable, List.of())) {
          if (placed.add(formula)) {
            linked.add(formula);
          }
        }
        mentioning.remove(variable);
      }
    }
    return linked;
  }

  private List<Term> variables(Term formula) {
    return variables.computeIfAbsent(formula, Term::variables);
  }
}
