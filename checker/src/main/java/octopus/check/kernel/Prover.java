package octopus.check.kernel;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Has cvc5 decide every obligation. It makes queries fewer and smaller in four ways, and none looks
 * at what a term means beyond {@code and} and {@code or}:
 *
 * <ol>
 *   <li>A conjunct of the goal is dropped if it is the very term of a conjunct of the premise.
 *   <li>Conjuncts of the premise are dropped if they have nothing to do with what is left.
 *   <li>The obligations of one TGF are asked at once, and so are those of many small TGFs.
 *   <li>A query that was unsat is not asked again.
 * </ol>
 *
 * <p>Such a query can only prove. An obligation is refuted by nothing but its own, whole query.
 */
final class Prover {
  /** Starting a solver costs about as much as reading this many terms. */
  private static final int SMALL_QUERY = 100;

  /** A batch that is not proved is asked again in parts, so it should not be much larger. */
  private static final int BATCH = 64;

  private final Terms terms;
  private final Cvc5 cvc5;
  private final Consumer<Obligation> progress;

  /** The small queries that are still to be asked, each with the obligations that it proves. */
  private final Map<Term, List<Obligation>> waiting = new LinkedHashMap<>();

  private final Set<Term> unsat = new HashSet<>();
  private final Map<Term, List<Term>> variables = new HashMap<>();
  private int obligations;

  Prover(Terms terms, Cvc5 cvc5, Consumer<Obligation> progress) {
    this.terms = terms;
    this.cvc5 = cvc5;
    this.progress = progress;
  }

  /** Returns only if all the obligations are proved, and gives their number. */
  int prove(Conditions conditions) {
    conditions.forEach(this::add);
    flush();
    return obligations;
  }

  private void add(List<Obligation> group) {
    obligations += group.size();
    Term query = query(group);
    if (unsat.contains(query)) {
      return;
    }
    // cvc5 substitutes the equations of a premise only if they are at the top of the query.
    boolean alone = query.subterms().size() > SMALL_QUERY;
    if (alone || waiting.size() == BATCH) {
      flush();
    }
    waiting.computeIfAbsent(query, q -> new ArrayList<>()).addAll(group);
    if (alone) {
      flush();
    }
  }

  private void flush() {
    if (waiting.size() > 1 && isQuicklyUnsat(terms.or(List.copyOf(waiting.keySet())))) {
      unsat.addAll(waiting.keySet());
    }
    waiting.forEach(
        (query, group) -> {
          progress.accept(group.get(0));
          if (!isQuicklyUnsat(query)) {
            group.forEach(this::decide);
          }
        });
    waiting.clear();
  }

  private boolean isQuicklyUnsat(Term query) {
    return unsat.contains(query) || (cvc5.isQuicklyUnsat(query) && unsat.add(query));
  }

  /** Returns only if the obligation is proved, however long that takes. */
  private void decide(Obligation obligation) {
    progress.accept(obligation);
    Term query = query(List.of(obligation));
    if (unsat.contains(query) || cvc5.model(query).isEmpty()) {
      unsat.add(query);
      return;
    }
    Term whole =
        terms.and(List.of(obligation.premise(), obligation.guard(), terms.not(obligation.goal())));
    Optional<Map<Term, BigInteger>> model = cvc5.model(whole);
    if (model.isPresent()) {
      String failure = obligation.failure().apply(new Evaluator(model.get()));
      throw new Violation(obligation.rule(), obligation.subject() + ": " + failure, model.get());
    }
  }

  /** A formula that is true wherever one of the obligations, which have one premise, is false. */
  private Term query(List<Obligation> group) {
    Set<Term> given = new LinkedHashSet<>();
    List<Term> premises = conjuncts(group.get(0).premise(), given, Set.of());
    List<Term> failures = new ArrayList<>();
    for (Obligation obligation : group) {
      Term goal = obligation.goal();
      List<Term> ways = new ArrayList<>();
      for (Term way : goal.op == Op.OR ? goal.operands : List.of(goal)) {
        ways.add(terms.and(conjuncts(way, new HashSet<>(), given)));
      }
      failures.add(terms.and(List.of(obligation.guard(), terms.not(terms.or(ways)))));
    }
    Term failure = terms.or(failures);
    List<Term> query = linked(premises, failure);
    query.add(failure);
    return terms.and(query);
  }

  /** Opens nested conjunctions, without the {@code dropped} terms. The rest go to {@code seen}. */
  private static List<Term> conjuncts(Term formula, Set<Term> seen, Set<Term> dropped) {
    List<Term> conjuncts = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (!dropped.contains(term) && seen.add(term)) {
        if (term.op == Op.AND) {
          pending.addAll(term.operands);
        } else {
          conjuncts.add(term);
        }
      }
    }
    return conjuncts;
  }

  /** The premises that a chain of shared variables links to the formula. */
  private List<Term> linked(List<Term> premises, Term formula) {
    Map<Term, List<Term>> mentioning = new HashMap<>();
    for (Term premise : premises) {
      for (Term variable : variables(premise)) {
        mentioning.computeIfAbsent(variable, v -> new ArrayList<>()).add(premise);
      }
    }
    Set<Term> linked = new LinkedHashSet<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(formula.variables());
    while (!pending.isEmpty()) {
      for (Term premise :
          Objects.requireNonNullElse(mentioning.remove(pending.remove()), List.<Term>of())) {
        if (linked.add(premise)) {
          pending.addAll(variables(premise));
        }
      }
    }
    return new ArrayList<>(linked);
  }

  private List<Term> variables(Term premise) {
    return variables.computeIfAbsent(premise, Term::variables);
  }
}
