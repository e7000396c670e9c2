package octopus.check.kernel;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Context;
import io.github.cvc5.Result;
import io.github.cvc5.Solver;
import io.github.cvc5.UnknownExplanation;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * The solver. Each query gets a new one, so no answer depends on an earlier query. The bindings
 * allow one thread at a time, and it needs a large stack.
 *
 * <p>No one mode of cvc5 is quick on all that parsers do, so the modes take turns, with a budget
 * that grows. It counts cvc5's steps, not time, so every run asks the same queries.
 */
public final class Cvc5 {
  /** The first budget is enough for a short search, and to simplify the query a few times over. */
  private static final long FOR_SEARCH = 50_000;

  private static final long FOR_EACH_TERM = 20;

  /** A step of the SAT solver takes about as long as this many steps of the simplifier. */
  private static final String SAT_STEP = "BvSatStep=40";

  private static final Map<String, String> USUAL = Map.of();

  /** One circuit for the whole query, which is far quicker on a select of many cases. */
  private static final Map<String, String> EAGER = Map.of("bitblast", "eager");

  /** These two see that sums in different orders are equal. A circuit would take hours. */
  private static final Map<String, String> SORTING = Map.of("ext-rew-prep", "use");

  private static final Map<String, String> INTEGERS = Map.of("solve-bv-as-int", "iand");

  /** The usual mode gives up on a function of a bound variable. */
  private static final Map<String, String> ENUMERATING = Map.of("enum-inst", "true");

  private static final Set<Op> ARITHMETIC =
      Set.of(Op.BVADD, Op.BVSUB, Op.BVMUL, Op.BVUDIV, Op.BVUREM);

  static {
    String folder = System.getProperty("octopus.native");
    if (folder != null) {
      System.load(Path.of(folder, System.mapLibraryName("cvc5jni")).toAbsolutePath().toString());
      System.setProperty("cvc5.skipLibraryLoad", "true");
    }
  }

  private final LongSupplier millisLeft;

  /** How often cvc5 has been asked. */
  int queries;

  /** {@code millisLeft} gives the time that a query may still take. */
  Cvc5(LongSupplier millisLeft) {
    this.millisLeft = millisLeft;
  }

  /** Loads the library and its first pages, for a caller that has to wait for its input anyway. */
  public static void warmUp() {
    new Cvc5(() -> Integer.MAX_VALUE).isQuicklyUnsat(new Terms().falsity);
  }

  /** True only if cvc5 says unsat within the first budget. */
  boolean isQuicklyUnsat(Term formula) {
    return solve(formula, true).isEmpty();
  }

  /**
   * Gives values of the free variables that make the formula true, or nothing if cvc5 says unsat.
   *
   * @throws Undecided for any other answer
   */
  Optional<Map<Term, BigInteger>> model(Term formula) {
    return solve(formula, false);
  }

  /** Empty only for unsat. For any other answer, a quick attempt gives no values. */
  private Optional<Map<Term, BigInteger>> solve(Term formula, boolean quick) {
    try {
      Cvc5Query query = new Cvc5Query(formula);
      List<Map<String, String>> modes = modes(query.operators);
      for (long budget = FOR_SEARCH + FOR_EACH_TERM * query.translated.size(); ; budget *= 4) {
        for (Map<String, String> mode : List.copyOf(modes)) {
          Solver solver = solver(query, mode, quick || modes.size() > 1 ? budget : 0);
          queries++;
          Result result = solver.checkSat();
          if (result.isUnsat()) {
            return Optional.empty();
          }
          if (result.isSat()) {
            return Optional.of(quick ? Map.of() : query.model(solver));
          }
          if (result.getUnknownExplanation() != UnknownExplanation.RESOURCEOUT) {
            modes.remove(mode);
          }
          if (modes.isEmpty() && !quick) {
            throw new Undecided("cvc5 answered " + result);
          }
          solver.deletePointer();
        }
        if (quick) {
          return Optional.of(Map.of());
        }
      }
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    } finally {
      Context.deletePointers();
    }
  }

  private static List<Map<String, String>> modes(Set<Op> operators) {
    if (operators.contains(Op.EXISTS)) {
      return new ArrayList<>(List.of(operators.contains(Op.APPLY) ? ENUMERATING : USUAL));
    }
    List<Map<String, String>> modes = new ArrayList<>();
    modes.add(operators.contains(Op.APPLY) ? USUAL : EAGER);
    if (!Collections.disjoint(operators, ARITHMETIC)) {
      modes.addAll(List.of(SORTING, INTEGERS));
    }
    return modes;
  }

  /** A budget of 0 is no limit. */
  private Solver solver(Cvc5Query query, Map<String, String> mode, long budget)
      throws CVC5ApiException {
    Solver solver = new Solver(query.manager);
    solver.setOption("incremental", "false");
    solver.setOption("static-learning", "false");
    solver.setOption("produce-models", "true");
    solver.setOption("rweight", SAT_STEP);
    solver.setOption("rlimit-per", Long.toString(budget));
    solver.setOption("tlimit-per", Long.toString(Math.max(1, millisLeft.getAsLong())));
    mode.forEach(solver::setOption);
    solver.setLogic(
        (query.operators.contains(Op.EXISTS) ? "" : "QF_")
            + (query.operators.contains(Op.APPLY) ? "UFBV" : "BV"));
    solver.assertFormula(query.formula);
    return solver;
  }
}
