package octopus.check.solver;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Context;
import io.github.cvc5.Kind;
import io.github.cvc5.Result;
import io.github.cvc5.Solver;
import io.github.cvc5.Sort;
import io.github.cvc5.TermManager;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import octopus.check.term.Op;
import octopus.check.term.Term;

/** The solver. At most one is open at a time, and one thread with a large stack uses it. */
public final class Cvc5 implements AutoCloseable {
  /** The circuit for a product grows with the square of its width, outside the Java heap. */
  private static final int MAX_PRODUCT_WIDTH = 1024;

  /** A solver keeps the circuits of earlier queries, and grows slow and large with them. */
  private static final int QUERIES_PER_SOLVER = 32;

  static {
    String folder = System.getProperty("octopus.native");
    if (folder != null) {
      System.load(Path.of(folder, System.mapLibraryName("cvc5jni")).toAbsolutePath().toString());
      System.setProperty("cvc5.skipLibraryLoad", "true");
    }
  }

  private final LongSupplier millisLeft;
  private TermManager manager = new TermManager();
  private Solver quantifierFree = solver("QF_UFBV");
  private final Map<String, io.github.cvc5.Term> functions = new LinkedHashMap<>();
  private int queries;

  /** {@code millisLeft} gives the time that a query may still take. */
  public Cvc5(LongSupplier millisLeft) {
    this.millisLeft = millisLeft;
  }

  /**
   * Gives values of the free variables that make the formula true, or nothing if cvc5 says unsat.
   *
   * @throws Undecided for any other answer
   */
  public Optional<Map<Term, BigInteger>> model(Term formula) {
    if (++queries % QUERIES_PER_SOLVER == 0) {
      close();
      manager = new TermManager();
      quantifierFree = solver("QF_UFBV");
    }
    functions.clear();
    Map<Term, io.github.cvc5.Term> translated = new LinkedHashMap<>();
    io.github.cvc5.Term query = formula.fold(translated, this::translate);
    boolean quantified = false;
    for (Term term : translated.keySet()) {
      quantified |= term.op() == Op.EXISTS;
    }
    Solver solver = quantified ? solver(functions.isEmpty() ? "BV" : "UFBV") : quantifierFree;
    try {
      solver.setOption("tlimit-per", Long.toString(Math.max(1, millisLeft.getAsLong())));
      solver.push();
      solver.assertFormula(query);
      Result result = solver.checkSat();
      Map<Term, BigInteger> model = new LinkedHashMap<>();
      for (Map.Entry<Term, io.github.cvc5.Term> entry : translated.entrySet()) {
        if (result.isSat() && entry.getKey().isVariable() && entry.getKey().op() != Op.BOUND) {
          model.put(entry.getKey(), number(solver.getValue(entry.getValue())));
        }
      }
      solver.pop();
      if (result.isUnsat()) {
        return Optional.empty();
      }
      if (result.isSat()) {
        return Optional.of(model);
      }
      throw new Undecided("cvc5 answered " + result);
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    Context.deletePointers();
  }

  private Solver solver(String logic) {
    Solver solver = new Solver(manager);
    solver.setOption("produce-models", "true");
    try {
      // Unless it knows that there are only bit-vectors, cvc5 gives up on many quantifiers.
      solver.setLogic(logic);
    } catch (CVC5ApiException e) {
      throw new IllegalStateException(e);
    }
    return solver;
  }

  private io.github.cvc5.Term translate(Term term, List<io.github.cvc5.Term> operands) {
    io.github.cvc5.Term[] x = operands.toArray(new io.github.cvc5.Term[0]);
    try {
      if (term.isVariable()) {
        Sort sort = sort(term);
        return term.op() == Op.BOUND ? manager.mkVar(sort) : manager.mkConst(sort);
      }
      return switch (term.op()) {
        case CONST ->
            term.sort() == Term.BOOLEAN
                ? manager.mkBoolean(term.value().testBit(0))
                : manager.mkBitVector(term.sort(), term.value().toString(16), 16);
        case APPLY -> {
          Sort[] domain = new Sort[x.length];
          io.github.cvc5.Term[] call = new io.github.cvc5.Term[x.length + 1];
          for (int i = 0; i < x.length; i++) {
            domain[i] = sort(term.operand(i));
            call[i + 1] = x[i];
          }
          Sort sort = manager.mkFunctionSort(domain, sort(term));
          call[0] = functions.computeIfAbsent(term.name(), name -> manager.mkConst(sort));
          yield manager.mkTerm(Kind.APPLY_UF, call);
        }
        case EXTRACT -> manager.mkTerm(manager.mkOp(kind(term), term.high(), term.low()), x);
        case SIGN_EXTEND ->
            manager.mkTerm(manager.mkOp(kind(term), term.sort() - term.operand(0).sort()), x);
        case EXISTS -> {
          var variables = manager.mkTerm(Kind.VARIABLE_LIST, Arrays.copyOf(x, x.length - 1));
          yield manager.mkTerm(Kind.EXISTS, variables, x[x.length - 1]);
        }
        default -> manager.mkTerm(kind(term), x);
      };
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    }
  }

  private Sort sort(Term term) throws CVC5ApiException {
    return term.sort() == 0 ? manager.getBooleanSort() : manager.mkBitVectorSort(term.sort());
  }

  private static Kind kind(Term term) {
    return switch (term.op()) {
      case NOT -> Kind.NOT;
      case AND -> Kind.AND;
      case OR -> Kind.OR;
      case EQUAL -> Kind.EQUAL;
      case ITE -> Kind.ITE;
      case CONCAT -> Kind.BITVECTOR_CONCAT;
      case EXTRACT -> Kind.BITVECTOR_EXTRACT;
      case SIGN_EXTEND -> Kind.BITVECTOR_SIGN_EXTEND;
      case BVNOT -> Kind.BITVECTOR_NOT;
      case BVAND -> Kind.BITVECTOR_AND;
      case BVOR -> Kind.BITVECTOR_OR;
      case BVXOR -> Kind.BITVECTOR_XOR;
      case BVADD -> Kind.BITVECTOR_ADD;
      case BVSUB -> Kind.BITVECTOR_SUB;
      case BVMUL -> product(Kind.BITVECTOR_MULT, term);
      case BVUDIV -> product(Kind.BITVECTOR_UDIV, term);
      case BVUREM -> product(Kind.BITVECTOR_UREM, term);
      case BVSHL -> Kind.BITVECTOR_SHL;
      case BVLSHR -> Kind.BITVECTOR_LSHR;
      case BVASHR -> Kind.BITVECTOR_ASHR;
      case BVULT -> Kind.BITVECTOR_ULT;
      case BVSLT -> Kind.BITVECTOR_SLT;
      default -> throw new IllegalArgumentException(term.op() + " is not an operator");
    };
  }

  private static Kind product(Kind kind, Term term) {
    if (term.sort() > MAX_PRODUCT_WIDTH) {
      throw new Undecided(
          term.op().symbol()
              + " on "
              + term.sort()
              + " bits is past the limit of "
              + MAX_PRODUCT_WIDTH);
    }
    return kind;
  }

  private static BigInteger number(io.github.cvc5.Term value) throws CVC5ApiException {
    if (value.isBooleanValue()) {
      return value.getBooleanValue() ? BigInteger.ONE : BigInteger.ZERO;
    }
    return new BigInteger(value.getBitVectorValue(16), 16);
  }
}
