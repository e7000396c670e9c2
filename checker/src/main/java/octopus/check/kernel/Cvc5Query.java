package octopus.check.kernel;

import static octopus.check.kernel.Term.BOOLEAN;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Kind;
import io.github.cvc5.Solver;
import io.github.cvc5.Sort;
import io.github.cvc5.TermManager;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One formula in cvc5's terms, operator for operator but for {@link Op#BVSLT}. */
final class Cvc5Query {
  /**
   * The circuit for a product grows with the square of its width, outside the Java heap. A wider
   * one is given as an unknown function, so unsat still proves the query, but sat shows nothing.
   */
  private static final int MAX_PRODUCT_WIDTH = 1024;

  final TermManager manager = new TermManager();
  final Map<Term, io.github.cvc5.Term> translated = new LinkedHashMap<>();
  final io.github.cvc5.Term formula;

  /** The operators that cvc5 is given. */
  final Set<Op> operators = EnumSet.noneOf(Op.class);

  private final Map<List<Object>, io.github.cvc5.Term> functions = new HashMap<>();

  Cvc5Query(Term formula) {
    this.formula = formula.fold(translated, this::translate);
  }

  /** After sat, the values of the free variables, and without quantifiers of the applications. */
  Map<Term, BigInteger> model(Solver solver) throws CVC5ApiException {
    Map<Term, BigInteger> model = new LinkedHashMap<>();
    for (Term term : translated.keySet()) {
      if (isWideProduct(term)) {
        String product = term.op.symbol + " on " + term.sort + " bits";
        throw new Undecided(product + " is past the limit of " + MAX_PRODUCT_WIDTH);
      }
      if (term.op == Op.APPLY
          ? !operators.contains(Op.EXISTS)
          : term.isVariable() && term.op != Op.BOUND) {
        io.github.cvc5.Term value = solver.getValue(translated.get(term));
        String digits =
            term.sort == BOOLEAN
                ? value.getBooleanValue() ? "1" : "0"
                : value.getBitVectorValue(16);
        model.put(term, TermTable.number(digits));
      }
    }
    return model;
  }

  private io.github.cvc5.Term translate(Term term, List<io.github.cvc5.Term> operands) {
    Op op = isWideProduct(term) ? Op.APPLY : term.op;
    operators.add(op);
    io.github.cvc5.Term[] x = operands.toArray(new io.github.cvc5.Term[0]);
    try {
      return switch (op) {
        case CONST ->
            term.sort == BOOLEAN
                ? manager.mkBoolean(term.value.testBit(0))
                : manager.mkBitVector(term.sort, term.value.toString(16), 16);
        case BOUND -> manager.mkVar(sort(term));
        case APPLY -> call(term, operands);
        case EXTRACT -> manager.mkTerm(manager.mkOp(op.kind, term.high(), term.low()), x);
        case SIGN_EXTEND ->
            manager.mkTerm(manager.mkOp(op.kind, term.sort - term.operand(0).sort), x);
        case BVSLT -> {
          int width = term.operand(0).sort;
          var sign = manager.mkBitVector(width, BigInteger.ZERO.setBit(width - 1).toString(16), 16);
          yield manager.mkTerm(
              op.kind,
              manager.mkTerm(Op.BVXOR.kind, x[0], sign),
              manager.mkTerm(Op.BVXOR.kind, x[1], sign));
        }
        case EXISTS -> {
          var bound = manager.mkTerm(Kind.VARIABLE_LIST, Arrays.copyOf(x, x.length - 1));
          yield manager.mkTerm(op.kind, bound, x[x.length - 1]);
        }
        default -> term.isVariable() ? manager.mkConst(sort(term)) : manager.mkTerm(op.kind, x);
      };
    } catch (CVC5ApiException e) {
      throw new Undecided("cvc5 failed: " + e.getMessage());
    }
  }

  private io.github.cvc5.Term call(Term term, List<io.github.cvc5.Term> arguments)
      throws CVC5ApiException {
    Sort[] domain = new Sort[arguments.size()];
    for (int i = 0; i < domain.length; i++) {
      domain[i] = sort(term.operand(i));
    }
    Sort sort = manager.mkFunctionSort(domain, sort(term));
    List<Object> name = List.of(term.op, term.name, term.sort);
    List<io.github.cvc5.Term> call = new ArrayList<>(arguments);
    call.add(0, functions.computeIfAbsent(name, n -> manager.mkConst(sort)));
    return manager.mkTerm(Op.APPLY.kind, call.toArray(new io.github.cvc5.Term[0]));
  }

  private Sort sort(Term term) throws CVC5ApiException {
    return term.sort == BOOLEAN ? manager.getBooleanSort() : manager.mkBitVectorSort(term.sort);
  }

  private static boolean isWideProduct(Term term) {
    return term.sort > MAX_PRODUCT_WIDTH
        && (term.op == Op.BVMUL || term.op == Op.BVUDIV || term.op == Op.BVUREM);
  }
}
