package octopus.gen.rewriting;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.rewriting.Model.Case;
import octopus.gen.rewriting.Model.State;
import octopus.gen.rewriting.Model.Step;

/** Refactorings that keep all that a parser does. One that does not fit a state changes nothing. */
enum Rewrite {
  /** Moves the end of a state into a new one. */
  SPLIT,
  /** Copies into a state the one that always follows it. */
  MERGE,
  /** Gives a case its own copy of its target, which peels a lap off a loop. */
  UNROLL,
  /** Turns each extract into a lookahead and an advance. */
  LOOK_AHEAD,
  /** Extracts the same bits in other pieces. */
  RECUT,
  /** Leaves all cases but the first to a new state that reads nothing. */
  CASCADE,
  /** Moves some steps into a sub-parser. */
  DELEGATE;

  Model apply(Model model, Random random) {
    int index = random.nextInt(model.states().size());
    State state = model.states().get(index);
    List<Step> steps = state.steps();
    int cut = random.nextInt(steps.size() + 1);
    List<Step> head = steps.subList(0, cut);
    List<Step> tail = steps.subList(cut, steps.size());
    int added = model.states().size();
    return switch (this) {
      case SPLIT -> model.with(index, State.direct(head, added)).plus(state.withSteps(tail));
      case MERGE -> merge(model, index);
      case UNROLL -> unroll(model, index, random.nextInt(state.cases().size()));
      case LOOK_AHEAD -> model.with(index, withEachRead(state, Rewrite::peekAndSkip));
      case RECUT -> model.with(index, withEachRead(state, read -> recut(read, random)));
      case CASCADE -> cascade(model, index);
      case DELEGATE ->
          model.with(index, state.withSteps(joined(head, List.of(new Model.Apply(tail)))));
    };
  }

  private static Model merge(Model model, int index) {
    State state = model.states().get(index);
    int target = state.cases().get(0).target();
    if (!state.isDirect() || target < 0) {
      return model;
    }
    State next = model.states().get(target);
    return model.with(index, next.withSteps(joined(state.steps(), next.steps())));
  }

  private static Model unroll(Model model, int index, int chosen) {
    State state = model.states().get(index);
    List<Case> cases = new ArrayList<>(state.cases());
    int target = cases.get(chosen).target();
    if (target < 0) {
      return model;
    }
    cases.set(chosen, cases.get(chosen).to(model.states().size()));
    return model.plus(model.states().get(target)).with(index, state.withCases(cases));
  }

  private static Model cascade(Model model, int index) {
    State state = model.states().get(index);
    List<Case> cases = state.cases();
    if (cases.size() == 1) {
      return model;
    }
    return model
        .with(index, state.withCases(List.of(cases.get(0), Case.otherwise(model.states().size()))))
        .plus(new State(List.of(), state.key(), cases.subList(1, cases.size())));
  }

  private static State withEachRead(State state, Function<Model.Read, Stream<Step>> replacement) {
    return state.withSteps(
        state.steps().stream()
            .flatMap(
                step -> step instanceof Model.Read read ? replacement.apply(read) : Stream.of(step))
            .toList());
  }

  private static Stream<Step> peekAndSkip(Model.Read read) {
    return Stream.of(new Model.Peek(read.register(), read.width()), new Model.Skip(read.width()));
  }

  private static Stream<Step> recut(Model.Read read, Random random) {
    List<Integer> pieces = new ArrayList<>();
    int left = read.width();
    while (left > 0) {
      int piece = 1 + random.nextInt(left);
      pieces.add(piece);
      left -= piece;
    }
    return Stream.of(new Model.Read(read.register(), pieces));
  }

  private static List<Step> joined(List<Step> first, List<Step> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
