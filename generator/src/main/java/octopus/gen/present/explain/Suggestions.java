package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.present.explain.Event.Decision;
import octopus.gen.present.explain.Event.Guard;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Span;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.solver.Solver;

/** The options that would declare a difference intended, where they are simple. */
final class Suggestions {
  /** With more comparisons than this, an exception is no longer simple. */
  private static final int COMPARISONS = 4;

  private record Clause(Trace trace, Guard guard) {}

  private Suggestions() {}

  /**
   * An exception for the packets on which the two decisions go as they did here. There is none
   * unless they differ in their tests or in where they lead, for it would excuse all else that lies
   * past them.
   */
  static List<Suggestion> except(
      Terms terms, Solver solver, Parting parting, Trace left, Trace right) {
    List<Clause> clauses = new ArrayList<>();
    boolean differ = false;
    for (Trace trace : List.of(right, left)) {
      List<Event> blamed = parting.of(trace.side());
      if (!blamed.isEmpty() && blamed.get(0) instanceof Decision decision) {
        decision.guards().forEach(guard -> clauses.add(new Clause(trace, guard)));
        Term other = (trace.side() == Side.LEFT ? right : left).condition();
        differ |=
            (decision.isChoice() && parting.isFork())
                || solver.satisfiable(terms.and(other, terms.not(decision.condition())));
      }
    }
    if (!differ) {
      return List.of();
    }
    clauses.sort(Comparator.comparing(clause -> !clause.guard.held()));
    Term covered = terms.bool(true);
    Set<String> valid = new LinkedHashSet<>();
    List<String> comparisons = new ArrayList<>();
    int count = 0;
    for (Clause clause : clauses) {
      Guard guard = clause.guard;
      Term symbolic = guard.held() ? guard.symbolic() : terms.not(guard.symbolic());
      // A guard on a counter holds on this path whatever the packet is, but not on other paths.
      boolean counts = guard.held() && symbolic.isTrue() && !guard.written().isTrue();
      if (counts || solver.satisfiable(terms.and(covered, terms.not(symbolic)))) {
        Term written = guard.held() ? guard.written() : terms.not(guard.written());
        String text = new Notation(clause.trace, valid).formula(written);
        count += (written.is(Operator.NOT) ? written.operand(0) : written).conjuncts().size();
        if (text == null || count > COMPARISONS || !stillMeans(terms, clause.trace, guard)) {
          return List.of();
        }
        comparisons.add(text);
        covered = terms.and(covered, symbolic);
      }
    }
    if (comparisons.isEmpty()) {
      return List.of();
    }
    List<String> all = new ArrayList<>(valid);
    all.addAll(comparisons);
    return List.of(new Suggestion("--except", String.join(" && ", all)));
  }

  /** A claim sees the final store, so the guard's fields must not have changed since. */
  private static boolean stillMeans(Terms terms, Trace trace, Guard guard) {
    for (Variable symbol : terms.variables(guard.symbolic())) {
      if (!trace.symbols().isPacket(symbol) && symbol.role() != Role.INPUT) {
        return false;
      }
    }
    return trace.symbols().substitution().apply(guard.written()).equals(guard.symbolic());
  }

  /** A mapping for each two headers, each known to one side alone, that hold the same bits. */
  static List<Suggestion> map(List<Mismatch> mismatches, Trail left, Trail right) {
    Set<Suggestion> suggestions = new LinkedHashSet<>();
    Map<Integer, Span> leftOnly = alone(mismatches, Side.LEFT, left);
    for (Span theirs : alone(mismatches, Side.RIGHT, right).values()) {
      Span ours = leftOnly.get(theirs.offset());
      if (ours != null && ours.length() == theirs.length()) {
        suggestions.add(new Suggestion("--map", mapping(ours.name(), theirs.name())));
      }
    }
    return List.copyOf(suggestions);
  }

  private static Map<Integer, Span> alone(List<Mismatch> mismatches, Side side, Trail trail) {
    Set<String> paths = new HashSet<>();
    for (Mismatch mismatch : mismatches) {
      Output output = mismatch.of(side);
      if (output != null && mismatch.of(side.other()) == null) {
        paths.add(output.path());
      }
    }
    Map<Integer, Span> spans = new TreeMap<>();
    for (Span span : trail.spans()) {
      if (paths.contains(span.name())) {
        spans.put(span.offset(), span);
      }
    }
    return spans;
  }

  /** Elements of two stacks at one index stand for the stacks. */
  private static String mapping(String left, String right) {
    int index = left.lastIndexOf('[');
    if (left.endsWith("]") && right.endsWith(left.substring(index))) {
      return left.substring(0, index) + "=" + right.substring(0, right.lastIndexOf('['));
    }
    return left + "=" + right;
  }
}
