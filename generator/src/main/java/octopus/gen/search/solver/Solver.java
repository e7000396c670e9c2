package octopus.gen.search.solver;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** Decides formulas, and remembers its answers. It belongs to one thread. */
public final class Solver implements AutoCloseable {
  /** How many cases are tried by simplification, which take about as long as loading Z3. */
  private static final int CASES = 300;

  /** The same once Z3 is loaded or the effort is bounded: about as long as a question to it. */
  private static final int FEW_CASES = 24;

  /** How many evaluations of a formula take as long as simplifying it for one case. */
  private static final int EVALUATIONS_PER_CASE = 16;

  /** A formula with this many operands counts as a further case each time that it is split. */
  private static final int OPERANDS_PER_CASE = 100;

  /** The effort that a question to Z3 counts for. */
  private static final int Z3_EFFORT = 2000;

  private final Terms terms;
  private final Progress progress;
  private final Map<Term, Optional<Map<Variable, BigInteger>>> answers = new HashMap<>();
  private @Nullable Z3 z3;
  private int casesLeft;
  private boolean bounded;
  private long effort;

  public Solver(Terms terms, Progress progress) {
    this.terms = terms;
    this.progress = progress;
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
    casesLeft = bounded || z3 != null ? FEW_CASES : CASES;
    return decide(formula, true);
  }

  /**
   * Whether bounded effort decides a formula. If it does, {@link #model} has the answer at once.
   */
  public boolean isTractable(Term formula) {
    bounded = true;
    try {
      model(formula);
      return true;
    } catch (Z3.GaveUp e) {
      return false;
    } finally {
      bounded = false;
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
      answer = byComponents(new Equations(terms, formula), outermost);
      answers.put(formula, answer);
    }
    return answer;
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
      try {
        answer = byTrial(formula);
      } catch (TooHard e) {
        if (!outermost) {
          throw e;
        }
        answer = z3().model(formula, bounded);
        casesLeft = bounded || z3 != null ? FEW_CASES : CASES;
      }
      answers.put(formula, answer);
    }
    return answer;
  }

  private Optional<Map<Variable, BigInteger>> byTrial(Term formula) {
    Trials trials = new Trials(terms, formula);
    Optional<Map<Variable, BigInteger>> guessed = trials.guess();
    if (guessed.isPresent()) {
      return guessed;
    }
    Ranges ranges = Ranges.of(formula);
    if (ranges != null) {
      return ranges.model(formula);
    }
    Term atom = Cases.toSplit(terms, formula);
    if (trials.areFew(atom == null ? Byte.SIZE : 2)) {
      casesLeft -= trials.count() / EVALUATIONS_PER_CASE;
      return trials.exhaust();
    }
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

  /** Simplification will not decide the formula. */
  private static final class TooHard extends RuntimeException {
    TooHard() {
      super(null, null, false, false);
    }
  }
}
