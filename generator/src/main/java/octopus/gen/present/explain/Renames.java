package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;

/** Finds the {@code --map} options that would pair what was renamed. */
public final class Renames {
  private Renames() {}

  /**
   * A mapping for each two fields of metadata that are left out because each side has only one of
   * them, if they are of one width and each parser writes its own. Where several are alike, they
   * must be as many on both sides, and go by their order.
   */
  public static List<Suggestion> ofOmissions(Problem problem) {
    if (problem.claim().notCompared().size() < 2) {
      return List.of();
    }
    return paired(omitted(problem, Side.LEFT), omitted(problem, Side.RIGHT));
  }

  /** Those for a difference. They have been tried: with them, its packet shows less or nothing. */
  static List<Suggestion> of(Inquiry inquiry, ComparedRuns analysis) {
    Set<Suggestion> maps = new LinkedHashSet<>(headers(analysis));
    maps.addAll(
        paired(inputs(inquiry, analysis, Side.LEFT), inputs(inquiry, analysis, Side.RIGHT)));
    if (maps.isEmpty()) {
      return List.of();
    }
    try {
      Problem mapped = inquiry.restatement().with(List.copyOf(maps));
      Counterexample before = analysis.example();
      Optional<Counterexample> after = mapped.replay(before.packet(), before.initial(), before);
      boolean helps =
          after.isEmpty() || failures(mapped, after.get()) < failures(inquiry.problem(), before);
      return helps ? List.copyOf(maps) : List.of();
    } catch (Refusal e) {
      return List.of();
    }
  }

  /** The headers that differ in validity, or for a disagreement more than any number of those. */
  private static int failures(Problem problem, Counterexample example) {
    Run left = example.left();
    Run right = example.right();
    boolean sameCursor = left.consumed() == right.consumed();
    if (Claim.Case.of(left.accepted(), right.accepted(), sameCursor) == Claim.Case.DISAGREE) {
      return Integer.MAX_VALUE;
    }
    Valuation last = Run.finalValues(left, right);
    int failures = 0;
    for (Claim.Output output : problem.claim().outputs()) {
      boolean alone = output.left() == null || output.right() == null;
      failures += alone && !last.holds(output.agrees()) ? 1 : 0;
    }
    return failures;
  }

  /** A mapping for each two headers, each known to one side alone, that hold the same bits. */
  private static List<Suggestion> headers(ComparedRuns analysis) {
    List<Suggestion> maps = new ArrayList<>();
    Map<Integer, Span> leftOnly = alone(analysis, Side.LEFT);
    for (Span theirs : alone(analysis, Side.RIGHT).values()) {
      Span ours = leftOnly.get(theirs.offset());
      if (ours != null && ours.length() == theirs.length()) {
        maps.add(mapping(ours.name(), theirs.name()));
      }
    }
    return maps;
  }

  private static Map<Integer, Span> alone(ComparedRuns analysis, Side side) {
    Set<String> paths = new HashSet<>();
    for (Mismatch mismatch : analysis.mismatches().list()) {
      Output output = mismatch.of(side);
      if (output != null
          && mismatch.of(side.other()) == null
          && analysis.mismatches().ofOutputs()) {
        paths.add(output.path());
      }
    }
    Map<Integer, Span> spans = new TreeMap<>();
    for (Span span : paths.isEmpty() ? List.<Span>of() : analysis.route(side).spans()) {
      if (paths.contains(span.name())) {
        spans.put(span.offset(), span);
      }
    }
    return spans;
  }

  /**
   * The inputs and value sets that one side reads on its path and the other does not have, by kind.
   */
  private static Map<String, Set<String>> inputs(
      Inquiry inquiry, ComparedRuns analysis, Side side) {
    Trace trace = analysis.trace(side);
    Set<Variable> read = new TreeSet<>(Dependences.symbols(analysis, trace));
    for (Decision decision : trace.decisions()) {
      read.addAll(decision.subject());
    }
    for (Legend.Input input : inquiry.problem().side(side.other()).legend().inputs()) {
      read.remove(input.variable());
    }
    Map<String, Set<String>> names = new TreeMap<>();
    for (Variable symbol : read) {
      String name = trace.names().of(symbol);
      if (symbol.role() == Role.INPUT && name != null) {
        boolean entry = trace.names().isEntry(symbol);
        names
            .computeIfAbsent(
                entry ? "value set" : "bits " + symbol.width(), it -> new LinkedHashSet<>())
            .add(entry ? trace.names().valueSet(symbol) : name);
      }
    }
    return names;
  }

  /** The metadata that one side writes and that is not compared, by width. */
  private static Map<String, Set<String>> omitted(Problem problem, Side side) {
    Set<String> paths = new HashSet<>();
    for (Claim.Omission omission : problem.claim().notCompared()) {
      if (omission.reason().equals("only on the " + side)) {
        paths.add(omission.path());
      }
    }
    Set<Variable> written = new HashSet<>();
    for (State state : paths.isEmpty() ? List.<State>of() : problem.side(side).states()) {
      for (State.Assignment assignment : state.assignments()) {
        if (!state.origin().state().isEmpty()) {
          written.add(assignment.variable());
        }
      }
    }
    Map<String, Set<String>> names = new TreeMap<>();
    for (Legend.Field field : problem.side(side).legend().fields()) {
      if (paths.contains(field.path()) && written.contains(field.value())) {
        String owner = field.header() == null ? "" : field.header().path();
        names
            .computeIfAbsent(owner + " " + field.value().width(), it -> new LinkedHashSet<>())
            .add(field.path());
      }
    }
    return names;
  }

  private static List<Suggestion> paired(
      Map<String, Set<String>> left, Map<String, Set<String>> right) {
    List<Suggestion> maps = new ArrayList<>();
    for (Map.Entry<String, Set<String>> kind : left.entrySet()) {
      List<String> ours = List.copyOf(kind.getValue());
      List<String> theirs = List.copyOf(right.getOrDefault(kind.getKey(), Set.of()));
      for (int i = 0; ours.size() == theirs.size() && i < ours.size(); i++) {
        maps.add(new Suggestion("--map", ours.get(i) + "=" + theirs.get(i)));
      }
    }
    return maps;
  }

  /** Elements of two stacks at one index stand for the stacks. */
  private static Suggestion mapping(String left, String right) {
    int index = left.lastIndexOf('[');
    boolean stacks = left.endsWith("]") && right.endsWith(left.substring(index));
    return new Suggestion(
        "--map",
        stacks
            ? left.substring(0, index) + "=" + right.substring(0, right.lastIndexOf('['))
            : left + "=" + right);
  }
}
