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

/**
 * Has cvc5 decide every obligation. It makes the queries smaller and fewer in four ways, and none
 * knows the meaning of any operator but {@code and}, {@code or} and {@code not}:
 *
 * <ol>
 *   <li>A conjunct of a goal is dropped if it is the very term of a conjunct of the premise.
 *   <li>What is left is asked with only the premises that shared variables link to it.
 *   <li>Several things are asked at once, as a disjunction of the ways in which they could fail.
 *   <li>An obligation that recurs is taken once.
 * </ol>
 *
 * <p>Such a query can only prove. An obligation is refuted by nothing but its own, whole query.
 */
final class Prover {
  /** Starting a solver costs about as much as reading this many terms. */
  private static final int SMALL_QUERY = 100;

  /** A batch that is not proved is asked again query by query, so it should not be much larger. */
  private static final int BATCH = 64;

  /** A formula that should be unsat, asked on behalf of some obligations. */
  private record Query(Term formula, List<Obligation> obligations) {}

  private final Terms terms;
  private final Cvc5 cvc5;
  private final Consumer<Obligation> progress;
  private final List<Query> waiting = new ArrayList<>();

  /** The premise, the guard and the goal of each obligation so far. */
  private final Set<List<Term>> taken = new HashSet<>();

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
    if (novel.isEmpty()) {
      return;
    }
    for (Query query : queries(novel)) {
      // cvc5 substitutes the equations among the premises only if they are at the top of a query.
      if (query.formula.subterms().size() > SMALL_QUERY) {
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
    if (cvc5.isQuicklyUnsat(terms.or(queries.stream().map(Query::formula).toList()))) {
      return;
    }
    if (queries.size() > 1) {
      queries.forEach(query -> ask(List.of(query)));
    } else {
      queries.get(0).obligations.forEach(this::decide);
    }
  }

  /** Returns only if the obligation is proved, however long that takes. */
  private void decide(Obligation obligation) {
    progress.accept(obligation);
    if (queries(List.of(obligation)).stream().allMatch(it -> cvc5.model(it.formula).isEmpty())) {
      return;
    }
    Term negated = terms.not(obligation.goal());
    Optional<Map<Term, BigInteger>> model =
        cvc5.model(terms.and(List.of(obligation.premise(), obligation.guard(), negated)));
    if (model.isPresent()) {
      String failure = obligation.failure().apply(new Evaluator(model.get()));
      throw new Violation(obligation.rule(), obligation.subject() + ": " + failure, model.get());
    }
  }

  /** The obligations, which have one premise, all hold if these queries are all unsat. */
  private List<Query> queries(List<Obligation> group) {
    Set<Term> given = new HashSet<>();
    List<Term> formulas = conjuncts(group.get(0).premise(), Set.of(), given);
    Set<Term> failures = new LinkedHashSet<>();
    group.forEach(obligation -> failures.addAll(failures(obligation, given)));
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
        List<Term> premises = new ArrayList<>();
        List<Term> cases = new ArrayList<>();
        for (Term formula : linked(first, mentioning, placed)) {
          (failures.contains(formula) ? cases : premises).add(formula);
        }
        queries.add(new Query(terms.and(List.of(terms.and(premises), terms.or(cases))), group));
      }
    }
    return queries;
  }

  /** Wherever the given formulas are true and the obligation is false, one of these is true. */
  private List<Term> failures(Obligation obligation, Set<Term> given) {
    Term goal = obligation.goal();
    if (goal.op == Op.AND && obligation.guard().equals(terms.truth)) {
      return conjuncts(goal, given, new HashSet<>()).stream().map(terms::not).toList();
    }
    List<Term> targets = new ArrayList<>();
    for (Term target : goal.op == Op.OR ? goal.operands : List.of(goal)) {
      targets.add(terms.and(conjuncts(target, given, new HashSet<>())));
    }
    return List.of(terms.and(List.of(obligation.guard(), terms.not(terms.or(targets)))));
  }

  /** Opens nested conjunctions, and leaves out what is given. All else is added to {@code seen}. */
  private static List<Term> conjuncts(Term formula, Set<Term> given, Set<Term> seen) {
    List<Term> conjuncts = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (!given.contains(term) && seen.add(term)) {
        if (term.op == Op.AND) {
          pending.addAll(term.operands);
        } else {
          conjuncts.add(term);
        }
      }
    }
    return conjuncts;
  }

  /** The first formula, and each unplaced one that a chain of shared variables links to it. */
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
