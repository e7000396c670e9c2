package octopus.gen.search.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
 * Z3 in this process. It is spoken to in SMT-LIB, because the object API frees terms when the
 * garbage collector runs, which would let timing decide which model comes back.
 */
final class Z3 {
  /** Z3's own measure of work, which unlike time is the same on every run. */
  private static final int QUANTIFIED_EFFORT = 5_000_000;

  private static final int BOUNDED_EFFORT = 5_000_000;

  /** Much quicker to set up than Z3's own strategy for bit-vectors. */
  private static final String BIT_BLASTING =
      "(check-sat-using (then simplify solve-eqs (using-params simplify :som true :flat true"
          + " :bv_sort_ac true :push_ite_bv false) bit-blast sat))";

  /** Bit-blasting alone knows nothing of unknown functions. */
  private static final String WITH_FUNCTIONS = "(check-sat-using (then simplify solve-eqs smt))";

  /**
   * Stochastic local search. It finds words with a given checksum in a few flips, where
   * bit-blasting takes seconds. It can never show that there is no model, so it stops early.
   */
  private static final String LOCAL_SEARCH =
      "(check-sat-using (using-params qfbv-sls :max_restarts 1))";

  /** Bit-blasting copes with fewer additions than this, as in the arithmetic of lengths. */
  private static final int MANY_ADDITIONS = 12;

  private final Terms terms;
  private final Progress progress;
  private final long context;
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
    List<Variable> variables = terms.variables(formula);
    List<Application> calls = SmtLib.calls(List.of(formula));
    if (calls.isEmpty() && SmtLib.additions(formula) >= MANY_ADDITIONS) {
      // The answer comes after a line of statistics.
      boolean found = ask(variables, calls, SmtLib.of(formula), LOCAL_SEARCH).endsWith("\nsat");
      Map<Variable, BigInteger> values = found ? values(variables, calls) : Map.of();
      send("(pop)");
      if (new Valuation(values).holds(formula)) {
        return Optional.of(values);
      }
    }
    String strategy = calls.isEmpty() ? BIT_BLASTING : WITH_FUNCTIONS;
    String check = bounded ? limited(strategy, BOUNDED_EFFORT) : strategy;
    String answer = ask(variables, calls, SmtLib.of(formula), check);
    if (bounded && answer.equals("unknown")) {
      send("(pop)");
      throw new GaveUp();
    }
    if (!answer.equals("sat") && !answer.equals("unsat")) {
      throw new Stopped("Z3 answered " + answer);
    }
    Optional<Map<Variable, BigInteger>> model =
        answer.equals("sat") ? Optional.of(values(variables, calls)) : Optional.empty();
    send("(pop)");
    return model;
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
    String check = limited("(check-sat-using bv)", QUANTIFIED_EFFORT);
    List<Term> all = new ArrayList<>(others);
    all.add(formula);
    String answer = ask(free, SmtLib.calls(all), query + ")", check);
    send("(pop)");
    return answer.equals("unsat");
  }

  private static String limited(String check, int effort) {
    return "(set-option :rlimit " + effort + ")" + check + "(set-option :rlimit 0)";
  }

  /** The effort that was allowed did not decide the formula. */
  static final class GaveUp extends RuntimeException {
    GaveUp() {
      super(null, null, false, false);
    }
  }

  synchronized void close() {
    closed = true;
    Native.delContext(context);
  }

  private synchronized void interrupt() {
    if (!closed) {
      Native.interrupt(context);
    }
  }

  /** Opens a scope, which the caller closes. */
  private String ask(
      Collection<Variable> variables, List<Application> calls, String assertion, String check) {
    StringBuilder script = new StringBuilder("(push)");
    for (Variable variable : variables) {
      if (variable.role() != Role.FUNCTION) {
        script.append(
            "(declare-const " + SmtLib.name(variable) + " " + SmtLib.sort(variable) + ")");
      }
    }
    Set<Term> declared = new HashSet<>();
    for (Application call : calls) {
      if (declared.add(call.operand(0))) {
        script.append(SmtLib.declaration(call));
      }
    }
    return send(script + "(assert " + assertion + ")" + check);
  }

  private Map<Variable, BigInteger> values(List<Variable> variables, List<Application> calls) {
    Map<Variable, BigInteger> values = new HashMap<>();
    for (Variable variable : variables) {
      if (variable.role() != Role.FUNCTION) {
        values.put(variable, value(variable));
      }
    }
    // A new row changes no result that has been worked out, since inner calls come first.
    Valuation known = new Valuation(values);
    for (Application call : calls) {
      values.put((Variable) call.operand(0), FunctionValues.with(call, known::of, value(call)));
    }
    return values;
  }

  private BigInteger value(Term term) {
    String value = send("(eval " + SmtLib.of(term) + " :completion true)");
    return term.width() == Term.BOOLEAN
        ? BigInteger.valueOf(value.equals("true") ? 1 : 0)
        : new BigInteger(value.substring(2), value.startsWith("#x") ? 16 : 2);
  }

  private String send(String commands) {
    progress.onCancel(this::interrupt);
    try {
      progress.poll();
      String answer = Native.evalSmtlib2String(context, commands).strip();
      progress.poll();
      return answer;
    } catch (Z3Exception e) {
      progress.poll();
      throw new Stopped("Z3 failed: " + e.getMessage());
    } finally {
      progress.onCancel(null);
    }
  }
}
