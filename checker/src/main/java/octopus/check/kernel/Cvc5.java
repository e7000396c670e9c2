package octopus.check.kernel;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Context;
import io.github.cvc5.Result;
import io.github.cvc5.Solver;
import io.github.cvc5.UnknownExplanation;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * The solver. Each query gets a new one, so no answer depends on an earlier query. The bindings
 * allow one thread at a time, and it needs a large stack.
 *
 * <p>No one mode of cvc5 is quick on all that parsers do, so the modes take turns, with a budget
 * that grows. It counts cvc5's steps, not time, so every run asks the same queries.
 */
final class Cvc5 {
  /** The first budget is enough for a short search, and to simplify the query. */
  private static final long FOR_SEARCH = 5000;

  private static final long FOR_EACH_TERM = 50;

  /** A proof gets more steps, and so does a circuit beside integers once {@link #hard} is set. */
  private static final long FOR_SLOW_MODE = 8;

  /** With more constants than this, as in a long select, the usual mode tries them pair by pair. */
  private static final long FEW_CONSTANTS = 12;

  /** Builds no circuit where the Boolean structure alone is a contradiction. */
  static final Map<String, String> USUAL = Map.of();

  /** One circuit for the whole query, which is quicker where a search is needed. */
  static final Map<String, String> EAGER = Map.of("bitblast", "eager");

  /** As integers, sums in different orders are seen to be equal. A circuit can take hours. */
  static final Map<String, String> INTEGERS = Map.of("solve-bv-as-int", "iand");

  /** The usual mode gives up on a function of a bound variable. */
  private static final Map<String, String> FROM_MODELS = Map.of("mbqi", "true");

  static {
    String folder = System.getProperty("octopus.native");
    if (folder != null) {
      System.load(Path.of(folder, System.mapLibraryName("cvc5jni")).toAbsolutePath().toString());
      System.setProperty("cvc5.skipLibraryLoad", "true");
    }
  }

  private final LongSupplier millisLeft;
  private final boolean proofs;

  /** How often cvc5 has been asked. */
  int queries;

  /** Whether a single obligation has outrun its first budget, so that splitting saves little. */
  private boolean hard;

  /**
   * @param millisLeft gives the time that a query may still take
   * @param proofs whether unsat counts only with a complete proof
   */
  Cvc5(LongSupplier millisLeft, boolean proofs) {
    this.millisLeft = millisLeft;
    this.proofs = proofs;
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
      List<Map<String, String>> modes = new ArrayList<>(proofs ? List.of(USUAL) : modes(query));
      for (long budget = FOR_SEARCH + FOR_EACH_TERM * query.translated.size(); ; budget *= 4) {
        for (Map<String, String> mode : List.copyOf(modes)) {
          boolean slow = proofs || (hard && modes.contains(INTEGERS) && !mode.equals(INTEGERS));
          long steps = slow ? FOR_SLOW_MODE * budget : budget;
          Solver solver = solver(query, mode, quick || modes.size() > 1 ? steps : 0);
          queries++;
          Result result = solver.checkSat();
          if (result.isUnsat() && (!proofs || Cvc5Proofs.isComplete(solver))) {
            return Optional.empty();
          }
          if (result.isSat()) {
            return Optional.of(quick ? Map.of() : query.model(solver));
          }
          if (result.isUnsat()
              || result.getUnknownExplanation() != UnknownExplanation.RESOURCEOUT) {
            modes.remove(mode);
          }
          if (modes.isEmpty() && !quick) {
            String why = result.isUnsat() ? ", but its proof has a trusted step," : "";
            throw new Undecided("cvc5 answered " + result + why);
          }
          solver.deletePointer();
        }
        if (quick) {
          return Optional.of(Map.of());
        }
        hard = true;
      }
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    } finally {
      Context.deletePointers();
    }
  }

  static List<Map<String, String>> modes(Cvc5Query query) {
    boolean functions = query.operators.contains(Op.APPLY);
    if (query.operators.contains(Op.EXISTS)) {
      return List.of(functions ? FROM_MODELS : USUAL);
    }
    Map<String, String> circuit = functions ? USUAL : EAGER;
    if (query.translated.keySet().stream().anyMatch(Cvc5::isSum)) {
      return List.of(circuit, INTEGERS);
    }
    if (functions) {
      return List.of(USUAL);
    }
    long constants = query.translated.keySet().stream().filter(t -> t.op == Op.CONST).count();
    return constants > FEW_CONSTANTS ? List.of(EAGER, USUAL) : List.of(USUAL, EAGER);
  }

  /** To count up is not yet a sum. */
  private static boolean isSum(Term term) {
    return (term.op == Op.BVADD || term.op == Op.BVSUB)
        && term.operands.stream().noneMatch(operand -> operand.op == Op.CONST);
  }

  /** A budget of 0 is no limit. */
  private Solver solver(Cvc5Query query, Map<String, String> mode, long budget)
      throws CVC5ApiException {
    Solver solver = new Solver(query.manager);
    solver.setOption("incremental", "false");
    solver.setOption("static-learning", "false");
    solver.setOption("produce-models", "true");
    solver.setOption("rlimit-per", Long.toString(budget));
    solver.setOption("tlimit-per", Long.toString(Math.max(1, millisLeft.getAsLong())));
    mode.forEach(solver::setOption);
    if (proofs) {
      Cvc5Proofs.demand(solver);
    }
    solver.setLogic(
        (query.operators.contains(Op.EXISTS) ? "" : "QF_")
            + (query.operators.contains(Op.APPLY) ? "UFBV" : "BV"));
    solver.assertFormula(query.formula);
    return solver;
  }
}
