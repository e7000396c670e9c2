package octopus.gen.rewriting;

import java.util.ArrayList;
import java.util.List;

/**
 * A small P4 parser, in a form that is easy to rewrite and to run. It starts in its first state.
 * Its outputs are a few 4-bit registers, single headers and one header stack.
 */
record Model(List<State> states) {
  static final int ACCEPT = -1;
  static final int REJECT = -2;
  static final int REGISTERS = 3;
  static final int HEADERS = 2;
  static final int STACK_SIZE = 2;
  static final int HEADER_WIDTH = 2;
  static final int VALUE_SETS = 2;

  Model with(int index, State state) {
    List<State> changed = new ArrayList<>(states);
    changed.set(index, state);
    return new Model(changed);
  }

  /** The new state's index is the old number of states. */
  Model plus(State state) {
    List<State> changed = new ArrayList<>(states);
    changed.add(state);
    return new Model(changed);
  }

  /** Runs its steps and takes the first case that the key matches. */
  record State(List<Step> steps, Value key, List<Case> cases) {
    static State direct(List<Step> steps, int target) {
      return new State(steps, new Constant(0), List.of(Case.otherwise(target)));
    }

    boolean isDirect() {
      return cases.size() == 1 && cases.get(0).isDefault();
    }

    State withSteps(List<Step> changed) {
      return new State(changed, key, cases);
    }

    State withCases(List<Case> changed) {
      return new State(steps, key, changed);
    }
  }

  enum Match {
    /** {@code first &&& second}. */
    MASK,
    /** {@code first .. second}. */
    RANGE,
    /** The value set whose number is {@code first}. */
    SET
  }

  record Case(Match match, int first, int second, int target) {
    static Case otherwise(int target) {
      return new Case(Match.MASK, 0, 0, target);
    }

    boolean isDefault() {
      return match == Match.MASK && second == 0;
    }

    Case to(int other) {
      return new Case(match, first, second, other);
    }
  }

  sealed interface Step {}

  /** Extracts bits, in pieces of the given widths, into a register. */
  record Read(int register, List<Integer> pieces) implements Step {
    int width() {
      return pieces.stream().mapToInt(Integer::intValue).sum();
    }
  }

  /** Looks ahead, into a register. */
  record Peek(int register, int width) implements Step {}

  /** Advances by a constant. */
  record Skip(int width) implements Step {}

  /** Advances by the two low bits of a register. */
  record SkipBy(int register) implements Step {}

  /** Extracts a header, or the stack's next if it is {@link #HEADERS}, and copies its field. */
  record Extract(int register, int header) implements Step {}

  record Assign(int register, Value value) implements Step {}

  /** Calls an extern with no model, which gives a result. */
  record Draw(int register, Value argument) implements Step {}

  /** Calls one that gives none. */
  record Note(Value argument) implements Step {}

  /** Assigns to a single header's field, whether or not the header is valid. */
  record Write(int header, Value value) implements Step {}

  record SetValidity(int header, boolean valid) implements Step {}

  /** Rejects if the two are equal. */
  record Verify(Value left, Value right) implements Step {}

  /** Runs its steps if the left is less than the right. */
  record When(Value left, Value right, List<Step> steps) implements Step {}

  /** Runs its steps in a sub-parser. */
  record Apply(List<Step> steps) implements Step {}

  sealed interface Value {}

  record Constant(int value) implements Value {}

  record Register(int index) implements Value {}

  record Operation(String operator, Value left, Value right) implements Value {}
}
