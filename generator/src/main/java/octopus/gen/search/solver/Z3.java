package octopus.gen.search.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_lbool;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.FunctionValues;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;

/**
 * Z3 in this process, through its C interface. The object API frees terms when the garbage
 * collector runs, which would let timing decide which model comes back. The commands of SMT-LIB
 * take over the process's handler of Ctrl-C, so they are used only where nothing else will do.
 */
final class Z3 {
  /** Z3's own measure of work, which unlike time is the same on every run. */
  private static final int QUANTIFIED_EFFORT = 5_000_000;

  private static final int BOUNDED_EFFORT = 5_000_000;
  private static final int ANY_EFFORT = 0;

  /** Bit-blasting copes with fewer additions than this, as in the arithmetic of lengths. */
  private static final int MANY_ADDITIONS = 12;

  private static final long[] NONE = {};

  private enum Strategy {
    /** Much quicker to set up than Z3's own strategy for bit-vectors. */
    BIT_BLASTING,

    /** Bit-blasting alone knows nothing of unknown functions. */
    WITH_FUNCTIONS,

    QUANTIFIED
  }

  /** The variables and the calls of unknown functions that a formula has. */
  private record Symbols(Collection<Variable> variables, List<Application> calls) {}

  /** What Z3 found. There are values only if it is satisfiable. */
  private record Answer(Z3_lbool satisfiable, Map<Variable, BigInteger> values) {}

  private final Terms terms;
  private final Progress progress;
  private final long context;

  /** These and their parameters are freed with the context. */
  private final Map<Strategy, Long> tactics = new EnumMap<>(Strategy.class);

  private boolean busy;
  private boolean closed;

  Z3(Terms terms, Progress progress) {
    this.terms = terms;
    this.progress = progress;
    try {
      Z3Library.load();
      long config = Native.mkConfig();
      context = Native.mkContextRc(config);
      Native.delConfig(config);
    } catch (LinkageError e) {
      throw new Stopped("Z3 cannot be loaded on this platform: " + e);
    }
    Native.setInternalErrorHandler(context);
  }

  /** A model if there is one. If the effort is bounded and runs out, it throws {@link GaveUp}. */
  Optional<Map<Variable, BigInteger>> model(Term formula, boolean bounded) {
    Symbols symbols = new Symbols(terms.variables(formula), SmtLib.calls(List.of(formula)));
    String text = SmtLib.of(formula);
    boolean plain = symbols.calls().isEmpty();
    if (plain && SmtLib.additions(formula) >= MANY_ADDITIONS) {
      Map<Variable, BigInteger> values = cancellable(() -> searchLocally(symbols, text));
      if (new Valuation(values).holds(formula)) {
        return Optional.of(values);
      }
    }
    Strategy strategy = plain ? Strategy.BIT_BLASTING : Strategy.WITH_FUNCTIONS;
    Answer answer = ask(symbols, text, strategy, bounded ? BOUNDED_EFFORT : ANY_EFFORT);
    return switch (answer.satisfiable()) {
      case Z3_L_TRUE -> Optional.of(answer.values());
      case Z3_L_FALSE -> Optional.empty();
      case Z3_L_UNDEF -> throw bounded ? new GaveUp() : new Stopped("Z3 answered unknown");
    };
  }

  boolean impliesOneOf(Term formula, List<Term> others) {
    Set<Variable> free = new TreeSet<>(terms.variables(formula));
    StringBuilder query = new StringBuilder("(and ").append(SmtLib.of(formula));
    for (Term other : others) {
      StringBuilder bound = new StringBuilder();
      for (Variable variable : terms.variables(other)) {
        if (variable.role() == Role.BOUND) {
          bound.append("(" + SmtLib.name(variable) + " " + SmtLib.sort(variable) + ")");
        } else {
          free.add(variable);
        }
      }
      String body = SmtLib.of(other);
      query.append(
          " (not " + (bound.isEmpty() ? body : "(exists (" + bound + ") " + body + ")") + ")");
    }
    List<Term> all = new ArrayList<>(others);
    all.add(formula);
    Symbols symbols = new Symbols(free, SmtLib.calls(all));
    Answer answer = ask(symbols, query + ")", Strategy.QUANTIFIED, QUANTIFIED_EFFORT);
    return answer.satisfiable() == Z3_lbool.Z3_L_FALSE;
  }

  /** The effort that was allowed did not decide the formula. */
  static final class GaveUp extends RuntimeException {
    GaveUp() {
      super(null, null, false, false);
    }
  }

  /** Work that a time limit has left behind may still be inside Z3, and then keeps the context. */
  synchronized void close() {
    closed = true;
    if (!busy) {
      Native.delContext(context);
    }
  }

  private synchronized void setBusy(boolean now) {
    if (now && closed) {
      throw new Stopped("the solver has been closed");
    }
    busy = now;
  }

  private synchronized void interrupt() {
    if (busy) {
      Native.interrupt(context);
    }
  }

  private Answer ask(Symbols symbols, String formula, Strategy strategy, int effort) {
    return cancellable(() -> solve(symbols, formula, strategy, effort));
  }

  private <T> T cancellable(Supplier<T> work) {
    setBusy(true);
    progress.onCancel(this::interrupt);
    try {
      progress.poll();
      T answer = work.get();
      progress.poll();
      return answer;
    } catch (Z3Exception e) {
      progress.poll();
      throw new Stopped("Z3 failed: " + e.getMessage());
    } finally {
      progress.onCancel(null);
      setBusy(false);
    }
  }

  private Answer solve(Symbols symbols, String formula, Strategy strategy, int effort) {
    long solver = Native.mkSolverFromTactic(context, tactics.computeIfAbsent(strategy, this::make));
    Native.solverIncRef(context, solver);
    long settings = parameters();
    Native.paramsSetBool(context, settings, symbol("ctrl_c"), false);
    Native.paramsSetUint(context, settings, symbol("rlimit"), effort);
    Native.solverSetParams(context, solver, settings);
    Native.paramsDecRef(context, settings);
    long parsed = parse(symbols, "(assert " + formula + ")");
    Native.solverAssert(context, solver, Native.astVectorGet(context, parsed, 0));
    Native.astVectorDecRef(context, parsed);
    Z3_lbool satisfiable = Z3_lbool.fromInt(Native.solverCheck(context, solver));
    boolean hasModel = satisfiable == Z3_lbool.Z3_L_TRUE && strategy != Strategy.QUANTIFIED;
    Answer answer = new Answer(satisfiable, hasModel ? values(solver, symbols) : Map.of());
    Native.solverDecRef(context, solver);
    return answer;
  }

  /**
   * Stochastic local search finds words with a given checksum in a few flips, where bit-blasting
   * takes seconds. It can never show that there is no model, so it stops early, with no values.
   *
   * <p>Only as a command does it keep its statistics off standard error. A command swaps the
   * process's error stream and its handler of Ctrl-C, which two threads must not do at once. A
   * Ctrl-C that it takes still ends the run, since the launcher passes it on as another signal.
   */
  private Map<Variable, BigInteger> searchLocally(Symbols symbols, String formula) {
    synchronized (Z3.class) {
      progress.poll();
      command("(push)" + declarations(symbols) + "(assert " + formula + ")");
      Map<Variable, BigInteger> values = new HashMap<>();
      if (command("(check-sat-using (using-params qfbv-sls :max_restarts 1))").endsWith("\nsat")) {
        for (Variable variable : symbols.variables()) {
          String value = command("(eval " + SmtLib.name(variable) + " :completion true)");
          values.put(
              variable,
              variable.width() == Term.BOOLEAN
                  ? BigInteger.valueOf(value.equals("true") ? 1 : 0)
                  : new BigInteger(value.substring(2), value.startsWith("#x") ? 16 : 2));
        }
      }
      command("(pop)");
      return values;
    }
  }

  private String command(String text) {
    return Native.evalSmtlib2String(context, text).strip();
  }

  private static String declarations(Symbols symbols) {
    StringBuilder script = new StringBuilder();
    for (Variable variable : symbols.variables()) {
      if (variable.role() != Role.FUNCTION) {
        script.append(
            "(declare-const " + SmtLib.name(variable) + " " + SmtLib.sort(variable) + ")");
      }
    }
    Set<Term> declared = new HashSet<>();
    for (Application call : symbols.calls()) {
      if (declared.add(call.operand(0))) {
        script.append(SmtLib.declaration(call));
      }
    }
    return script.toString();
  }

  /** The assertions as a vector, which the caller releases. */
  private long parse(Symbols symbols, String assertions) {
    String script = declarations(symbols) + assertions;
    long vector = Native.parseSmtlib2String(context, script, 0, NONE, NONE, 0, NONE, NONE);
    Native.astVectorIncRef(context, vector);
    return vector;
  }

  private Map<Variable, BigInteger> values(long solver, Symbols symbols) {
    List<Term> wanted = new ArrayList<>();
    symbols.variables().stream().filter(it -> it.role() != Role.FUNCTION).forEach(wanted::add);
    wanted.addAll(symbols.calls());
    // Z3 parses only assertions, so each term is the left side of one.
    StringBuilder equations = new StringBuilder();
    for (Term term : wanted) {
      equations.append("(assert (let ((it " + SmtLib.of(term) + ")) (= it it)))");
    }
    long parsed = parse(symbols, equations.toString());
    long model = Native.solverGetModel(context, solver);
    Native.modelIncRef(context, model);
    Map<Variable, BigInteger> values = new HashMap<>();
    // A new row changes no result that has been worked out, since inner calls come first.
    Valuation known = new Valuation(values);
    for (int i = 0; i < wanted.size(); i++) {
      long term = Native.getAppArg(context, Native.astVectorGet(context, parsed, i), 0);
      BigInteger value = value(model, term, wanted.get(i).width());
      if (wanted.get(i) instanceof Application call) {
        values.put((Variable) call.operand(0), FunctionValues.with(call, known::of, value));
      } else {
        values.put((Variable) wanted.get(i), value);
      }
    }
    Native.modelDecRef(context, model);
    Native.astVectorDecRef(context, parsed);
    return values;
  }

  private BigInteger value(long model, long term, int width) {
    Native.LongPtr result = new Native.LongPtr();
    if (!Native.modelEval(context, model, term, true, result)) {
      throw new Z3Exception("its model has no value for a term");
    }
    return width == Term.BOOLEAN
        ? BigInteger.valueOf(Native.getBoolValue(context, result.value) > 0 ? 1 : 0)
        : new BigInteger(Native.getNumeralString(context, result.value));
  }

  private long make(Strategy strategy) {
    return switch (strategy) {
      case BIT_BLASTING -> {
        long settings = parameters();
        for (String name : List.of("som", "flat", "bv_sort_ac")) {
          Native.paramsSetBool(context, settings, symbol(name), true);
        }
        Native.paramsSetBool(context, settings, symbol("push_ite_bv"), false);
        long sums = kept(Native.tacticUsingParams(context, tactic("simplify"), settings));
        yield simplified(then(sums, then(tactic("bit-blast"), tactic("sat"))));
      }
      case WITH_FUNCTIONS -> simplified(tactic("smt"));
      case QUANTIFIED -> tactic("bv");
    };
  }

  private long simplified(long rest) {
    return then(tactic("simplify"), then(tactic("solve-eqs"), rest));
  }

  private long then(long first, long second) {
    return kept(Native.tacticAndThen(context, first, second));
  }

  private long tactic(String name) {
    return kept(Native.mkTactic(context, name));
  }

  private long kept(long tactic) {
    Native.tacticIncRef(context, tactic);
    return tactic;
  }

  private long parameters() {
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    return parameters;
  }

  private long symbol(String name) {
    return Native.mkStringSymbol(context, name);
  }
}
