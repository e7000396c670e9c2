package octopus.gen.search.counterexample;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Inconclusive;
import octopus.gen.trusted.read.source.Position;

/**
 * How a difference depends on unknown functions.
 *
 * @param functions those on which it depends
 * @param outputs the paths of the outputs that depend on them
 * @param decidesOutcome whether they also decide if a side accepts, or where
 * @param escape values of the functions for which the claim holds; empty if none were found
 */
record Reliance(
    Set<Variable> functions,
    Set<String> outputs,
    boolean decidesOutcome,
    Map<Variable, BigInteger> escape) {
  /** What fits in a message. */
  private static final int CALLS_SHOWN = 3;

  /** How the name begins of a function that is no call, but a place that a target leaves open. */
  private static final String OPEN = "what ";

  /** What two differences depend on together. */
  Reliance and(Reliance other) {
    Set<Variable> allFunctions = new LinkedHashSet<>(functions);
    allFunctions.addAll(other.functions);
    Set<String> allOutputs = new LinkedHashSet<>(outputs);
    allOutputs.addAll(other.outputs);
    return new Reliance(allFunctions, allOutputs, decidesOutcome || other.decidesOutcome, escape);
  }

  /** Names the calls with their places, and says what to do. */
  Inconclusive inconclusive(Problem problem) {
    List<Map.Entry<String, Position>> calls = new ArrayList<>(calls(problem).entrySet());
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(calls.size(), CALLS_SHOWN); i++) {
      String callee = calls.get(i).getKey();
      Position place = calls.get(i).getValue();
      text.append(
          i == 0
              ? place
                  + ": whether the parsers differ depends on "
                  + (callee.startsWith(OPEN)
                      ? callee + ", which its sources leave open"
                      : "the call of " + callee + ", which has no model")
              : ", and on " + callee + " at " + place);
    }
    text.append(calls.size() > CALLS_SHOWN ? ", and on others" : "");
    boolean open = !calls.isEmpty() && calls.get(0).getKey().startsWith(OPEN);
    text.append(
        open
            ? "; do the same there on both sides"
            : "; make the same calls on the same values on both sides");
    if (decidesOutcome && !open) {
      text.append(", since their results decide whether or where a packet is accepted");
    } else if (!outputs.isEmpty()) {
      text.append(", or leave out what they decide with");
      outputs.forEach(
          path -> text.append(" --ignore ").append(path.contains("[") ? "'" + path + "'" : path));
    }
    return new Inconclusive(text.toString());
  }

  /** Each callee with its first place. A function's name begins with its callee. */
  private Map<String, Position> calls(Problem problem) {
    Map<String, Position> calls = new LinkedHashMap<>();
    for (Side side : Side.values()) {
      for (State state : problem.side(side).states()) {
        for (State.Assignment write : state.assignments()) {
          note(problem.terms().functions(write.value()), write.position(), calls);
        }
        for (State.Branch branch : state.branches()) {
          note(problem.terms().functions(branch.guard()), branch.position(), calls);
        }
      }
    }
    return calls;
  }

  private void note(List<Variable> applied, Position position, Map<String, Position> calls) {
    for (Variable function : applied) {
      if (functions.contains(function)) {
        calls.putIfAbsent(
            function.name().split(function.name().startsWith(OPEN) ? " \\[" : " ", 2)[0], position);
      }
    }
  }
}
