package octopus.gen.search.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import octopus.gen.search.sums.CutPoints;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** Decides formulas, and remembers its answers. It belongs to one thread. */
public final class Solver implements AutoCloseable {
  /**
   * How many cases are tried by simplification in each of two rounds, before Z3 is asked. The
   * second takes about as long as a question to it.
   */
  private static final int[] CASES = {6, 30};

  /** How many further cases all questions together may take, which is as long as loading Z3. */
  private static final int SPARE_CASES = 600;

  /** For each random guess, the most bits of a value; the later guesses set flags too. */
  private static final int[] GUESSED_BITS = {Integer.MAX_VALUE, 3, 4, Integer.MAX_VALUE};

  /** The steps on decision diagrams that take about as long as one case. */
  private static final int STEPS_PER_CASE = 4000;

  /** The further steps for each comparison in a formula, so that a long select fits. */
  private static final int STEPS_PER_COMPARISON = 200;

  /** The steps that count as one unit of effort. */
  private static final int STEPS_PER_EFFORT = 200;

  /** A formula with this many operands counts as a further case each time that it is split. */
  private static final int OPERANDS_PER_CASE = 100;

  /** The effort that a question to Z3 counts for. */
  private static final int Z3_EFFORT = 2000;

  /** How much effort takes about as long as a unit of a search's work: a node, or a goal. */
  public static final int EFFORT_PER_WORK = 50;

  private final Terms terms;
  private final Progress progress;
  private final Sums sums;
  private final Map<Term, Optional<Map<Variable, BigInteger>>> answers = new HashMap<>();
  private final Set<Term> intractable = new HashSet<>();
  private @Nullable Z3 z3;
  private int casesLeft;
  private int spareCases = SPARE_CASES;
  private boolean bounded;
  private boolean withoutZ3;
  private long effort;
  private long limit = Long.MAX_VALUE;

  public Solver(Terms terms, Progress progress) {
    this.terms = terms;
    this.progress = progress;
    this.sums = new Sums(terms);
  }

  /** A measure of the work so far that, unlike time, is the same on every run. */
  public long effort() {
    return effort;
  }

  public boolean satisfiable(Term formula) {
    return model(formula).isPresent();
  }

  /**
   * Values that satisfy a formula, if there are any. A variable that is left out is zero.
   *
   * @throws Stopped if the run is cancelled, or Z3 gives no answer
   */
  public Optional<Map<Variable, BigInteger>> model(Term formula) {
    return decide(formula, true);
  }

  /**
   * Whether bounded effort decides a formula. If it does, {@link #model} has the answer at once.
   */
  public boolean isTractable(Term formula) {
    boolean before = bounded;
    bounded = true;
    try {
      model(formula);
      return true;
    } catch (Z3.GaveUp e) {
      if (effort > limit) {
        throw e;
      }
      return false;
    } finally {
      bounded = before;
    }
  }

  /** Whether a formula is refuted without Z3. */
  public boolean isPlainlyUnsatisfiable(Term formula) {
    withoutZ3 = true;
    try {
      return isTractable(formula) && !satisfiable(formula);
    } finally {
      withoutZ3 = false;
    }
  }

  /**
   * What some work gives; or nothing, if its questions take more than so much effort together, or
   * bounded effort does not decide one of them. It is then cut short wherever it is.
   */
  public <T> Optional<T> within(long most, Supplier<Optional<T>> work) {
    long limitBefore = limit;
    boolean before = bounded;
    limit = Math.min(limit, effort + most);
    bounded = true;
    try {
      return work.get();
    } catch (Z3.GaveUp e) {
      return Optional.empty();
    } finally {
      limit = limitBefore;
      bounded = before;
    }
  }

  /**
   * Whether Z3 shows with bounded effort that a formula implies one of some others, in which the
   * variables of the role {@code BOUND} are existential.
   */
  public boolean impliesOneOf(Term formula, List<Term> others) {
    return z3().impliesOneOf(formula, others);
  }

  @Override
  public void close() {
    if (z3 != null) {
      z3.close();
      z3 = null;
    }
  }

  /** Within a case, that is when not {@code outermost}, running out of cases throws. */
  private Optional<Map<Variable, BigInteger>> decide(Term formula, boolean outermost) {
    effort += Math.max(1, formula.conjuncts().size());
    if (formula instanceof Constant) {
      return formula.isTrue() ? Optional.of(Map.of()) : Optional.empty();
    }
    Optional<Map<Variable, BigInteger>> answer = answers.get(formula);
    if (answer == null) {
      progress.poll();
      if (effort > limit) {
        throw new Z3.GaveUp();
      }
      answer = byComponents(new Equations(terms, propagated(formula)), outermost);
      answers.put(formula, answer);
    }
    return answer;
  }

  /**
   * An equal formula, in which a disjunction has lost the cases that other conjuncts deny (unit
   * propagation), and a variable with a bound has an equation that its high bits are clear.
   */
  private Term propagated(Term formula) {
    List<Term> given = formula.conjuncts();
    List<Term> conjuncts = new ArrayList<>(given.size());
    for (Term conjunct : given) {
      if (conjunct.is(Operator.NOT) && conjunct.operand(0).is(Operator.AND)) {
        List<Term> open = new ArrayList<>();
        for (Term part : conjunct.operand(0).operands()) {
          if (Collections.binarySearch(given, part) < 0) {
            open.add(part);
          }
        }
        boolean same = open.size() == conjunct.operand(0).operands().size();
        conjuncts.add(same ? conjunct : terms.not(terms.and(open)));
        continue;
      }
      conjuncts.add(conjunct);
      if (conjunct.is(Operator.BVULT)
          && conjunct.operand(0) instanceof Variable variable
          && conjunct.operand(1) instanceof Constant bound
          && bound.value().bitLength() < variable.width()) {
        Term high = terms.extract(variable, variable.width() - 1, bound.value().bitLength());
        conjuncts.add(terms.equal(high, terms.constant(high.width(), 0)));
      }
    }
    return conjuncts.equals(given) ? formula : terms.and(conjuncts);
  }

  private Optional<Map<Variable, BigInteger>> byComponents(Equations solved, boolean outermost) {
    if (solved.residue().isFalse()) {
      return Optional.empty();
    }
    Map<Variable, BigInteger> free = new HashMap<>();
    for (List<Term> component : Components.of(terms, solved.residue().conjuncts())) {
      Optional<Map<Variable, BigInteger>> part = decideConnected(terms.and(component), outermost);
      if (part.isEmpty()) {
        return part;
      }
      free.putAll(part.get());
    }
    Map<Variable, BigInteger> model = new HashMap<>(free);
    Valuation valuation = new Valuation(free);
    solved.solutions().forEach((variable, value) -> model.put(variable, valuation.of(value)));
    return Optional.of(model);
  }

  private Optional<Map<Variable, BigInteger>> decideConnected(Term formula, boolean outermost) {
    Optional<Map<Variable, BigInteger>> answer = answers.get(formula);
    if (answer == null) {
      answer = outermost ? byCutPoints(formula) : byTrial(formula);
      answers.put(formula, answer);
    }
    return answer;
  }

  /** Decides a formula about checksums with a symbol for their words, and then finds the words. */
  private Optional<Map<Variable, BigInteger>> byCutPoints(Term formula) {
    Term normal = sums.normal(formula);
    CutPoints cuts = new CutPoints(terms, sums);
    if (sums.isDear(normal)) {
      cuts.atFreeWords(normal);
    }
    if (cuts.bounds().isEmpty()) {
      return normal instanceof Constant ? decide(normal, true) : byRounds(normal);
    }
    Optional<Map<Variable, BigInteger>> coarse =
        decide(terms.and(cuts.apply(normal), terms.and(cuts.bounds())), true);
    if (coarse.isEmpty()) {
      return coarse;
    }
    Term spread = terms.and(normal, cuts.spread(new Valuation(coarse.get())));
    Equations words = new Equations(terms, spread);
    Optional<Map<Variable, BigInteger>> found =
        words.residue().equals(spread) ? Optional.empty() : byComponents(words, true);
    return found.isPresent() ? found : byRounds(normal);
  }

  /** Iterative deepening, since it is not known whether diagrams or cases suit a formula. */
  private Optional<Map<Variable, BigInteger>> byRounds(Term formula) {
    for (int round = 0;
        round < CASES.length + (z3 == null && !withoutZ3 && spareCases > 0 ? 1 : 0);
        round++) {
      casesLeft = round < CASES.length ? CASES[round] : spareCases;
      try {
        return byTrial(formula);
      } catch (TooHard expected) {
        // The cases that were decided are remembered for the next round.
      } finally {
        spareCases = round < CASES.length ? spareCases : casesLeft;
      }
    }
    if (withoutZ3 || (bounded && intractable.contains(formula))) {
      throw new Z3.GaveUp();
    }
    try {
      return z3().model(formula, bounded);
    } catch (Z3.GaveUp e) {
      intractable.add(formula);
      throw e;
    }
  }

  private Optional<Map<Variable, BigInteger>> byTrial(Term formula) {
    Optional<Map<Variable, BigInteger>> guessed = guess(formula);
    if (guessed.isPresent()) {
      return guessed;
    }
    try {
      return byDiagrams(formula);
    } catch (TooHard e) {
      return byCases(formula);
    }
  }

  private Optional<Map<Variable, BigInteger>> guess(Term formula) {
    List<Variable> variables = terms.variables(formula);
    Random random = new Random(variables.size());
    Map<Variable, BigInteger> values = new HashMap<>();
    for (int i = 0; !new Valuation(values).holds(formula); i++) {
      if (i == GUESSED_BITS.length) {
        return Optional.empty();
      }
      for (Variable variable : variables) {
        int bits = Math.max(i < 2 ? 0 : 1, Math.min(GUESSED_BITS[i], variable.width()));
        values.put(variable, new BigInteger(bits, random));
      }
    }
    return Optional.of(values);
  }

  /** The diagrams may take half of what is left, since a case or two often makes them small. */
  private Optional<Map<Variable, BigInteger>> byDiagrams(Term formula) {
    BitOrder order = new BitOrder(formula);
    Diagrams diagrams =
        new Diagrams(
            (long) STEPS_PER_CASE * casesLeft / 2 + (long) STEPS_PER_COMPARISON * order.size());
    try {
      return new Circuit(order, diagrams).model(formula);
    } finally {
      casesLeft -= (int) (diagrams.steps() / STEPS_PER_CASE);
      effort += diagrams.steps() / STEPS_PER_EFFORT;
    }
  }

  private Optional<Map<Variable, BigInteger>> byCases(Term formula) {
    Term atom = Cases.toSplit(formula);
    casesLeft -= 1 + Cases.size(formula) / OPERANDS_PER_CASE;
    if (atom == null || casesLeft < 0) {
      throw new TooHard();
    }
    Optional<Map<Variable, BigInteger>> first = decide(assuming(formula, atom, true), false);
    return first.isPresent() ? first : decide(assuming(formula, atom, false), false);
  }

  private Term assuming(Term formula, Term atom, boolean holds) {
    Term rest = new Substitution(terms, Map.of(atom, terms.bool(holds))).apply(formula);
    return terms.and(rest, holds ? atom : terms.not(atom));
  }

  private Z3 z3() {
    effort += Z3_EFFORT;
    if (z3 == null) {
      z3 = new Z3(terms, progress);
    }
    return z3;
  }
}
