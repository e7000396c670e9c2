package octopus.gen.rewriting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import octopus.gen.rewriting.Model.Case;
import octopus.gen.rewriting.Model.Match;
import octopus.gen.rewriting.Model.State;
import octopus.gen.rewriting.Model.Step;
import octopus.gen.rewriting.Model.Value;

/** Makes models, and mistakes in them. Each state starts by consuming, so every run ends. */
final class RandomModels {
  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "&", "|", "^", "<<", ">>", "|+|", "|-|");

  private final Random random;

  RandomModels(Random random) {
    this.random = random;
  }

  Model model() {
    int size = 1 + random.nextInt(4);
    List<State> states = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      int register = register();
      List<Step> steps = new ArrayList<>(List.of(consuming(register)));
      for (int more = random.nextInt(4); more > 0; more--) {
        steps.add(step());
      }
      List<Case> cases = new ArrayList<>();
      for (int more = random.nextInt(3); more > 0; more--) {
        cases.add(selectCase(target(index, size)));
      }
      if (cases.isEmpty() || random.nextInt(4) > 0) {
        cases.add(Case.otherwise(index + 1 < size ? index + 1 : Model.ACCEPT));
      }
      Value key = random.nextInt(4) > 0 ? new Model.Register(register) : value();
      states.add(new State(steps, key, cases));
    }
    return new Model(states);
  }

  /** One of the slips of a refactoring. It may happen to be harmless. */
  Model withMistake(Model model) {
    int index = random.nextInt(model.states().size());
    State state = model.states().get(index);
    List<Step> steps = new ArrayList<>(state.steps());
    List<Case> cases = new ArrayList<>(state.cases());
    int at = random.nextInt(cases.size());
    switch (random.nextInt(8)) {
      case 0 -> steps.set(0, consuming(register()));
      case 1 -> steps.add(random.nextInt(steps.size() + 1), step());
      case 2 -> steps.add(steps.remove(0));
      case 3 -> cases.set(at, cases.get(at).to(target(index, model.states().size())));
      case 4 -> cases.set(at, selectCase(cases.get(at).target()));
      case 5 -> steps.subList(Math.max(1, steps.size() - 1), steps.size()).clear();
      case 6 -> Collections.swap(steps, random.nextInt(steps.size()), random.nextInt(steps.size()));
      default -> cases.add(0, cases.remove(at));
    }
    return model.with(index, new State(steps, state.key(), cases));
  }

  private int target(int from, int size) {
    return switch (random.nextInt(6)) {
      case 0 -> Model.REJECT;
      case 1, 2 -> Model.ACCEPT;
      case 3 -> random.nextInt(from + 1);
      default -> from + 1 < size ? from + 1 + random.nextInt(size - from - 1) : Model.ACCEPT;
    };
  }

  private Case selectCase(int target) {
    int first = random.nextInt(4);
    return switch (random.nextInt(4)) {
      case 3 -> new Case(Match.SET, random.nextInt(Model.VALUE_SETS), 0, target);
      case 0 -> new Case(Match.RANGE, first, first + random.nextInt(6), target);
      case 1 -> new Case(Match.MASK, first, 1 + random.nextInt(7), target);
      default -> new Case(Match.MASK, first, 15, target);
    };
  }

  private Step consuming(int register) {
    return random.nextBoolean()
        ? new Model.Read(register, List.of(1 + random.nextInt(4)))
        : new Model.Extract(register, random.nextInt(Model.HEADERS + 1));
  }

  private Step step() {
    return switch (random.nextInt(15)) {
      case 0 -> new Model.Peek(register(), 1 + random.nextInt(4));
      case 1 -> new Model.Skip(random.nextInt(3));
      case 2 -> new Model.SkipBy(register());
      case 3 -> new Model.Verify(new Model.Register(register()), value());
      case 4 -> new Model.When(value(), new Model.Register(register()), List.of(step()));
      case 5 -> consuming(register());
      case 6 -> new Model.Draw(register(), value());
      case 7 -> new Model.Note(value());
      case 8, 9 -> new Model.Write(random.nextInt(Model.HEADERS), value());
      case 10, 11 -> new Model.SetValidity(random.nextInt(Model.HEADERS), random.nextInt(3) > 0);
      case 12 -> new Model.Apply(List.of(step(), step()));
      default -> new Model.Assign(register(), value());
    };
  }

  private Value value() {
    return switch (random.nextInt(3)) {
      case 0 -> new Model.Constant(random.nextInt(4));
      case 1 -> new Model.Register(register());
      default ->
          new Model.Operation(
              OPERATORS.get(random.nextInt(OPERATORS.size())),
              new Model.Register(register()),
              value());
    };
  }

  private int register() {
    return random.nextInt(Model.REGISTERS);
  }
}
