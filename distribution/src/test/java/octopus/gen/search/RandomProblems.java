package octopus.gen.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/** Tiny random automata and claims. The right side is the left one disguised, and often damaged. */
final class RandomProblems {
  private static final Position NOWHERE = Position.of("random");
  private static final int WIDTH = 2;
  private static final List<Operator> OPERATORS =
      List.of(
          Operator.BVADD,
          Operator.BVXOR,
          Operator.BVMUL,
          Operator.BVAND,
          Operator.BVSUB,
          Operator.BVLSHR);

  private final Terms terms = new Terms();
  private final Random random;
  private final Variable input = terms.variable(Role.INPUT, "port", WIDTH);
  private final List<Variable> left = store(Role.LEFT);
  private final List<Variable> right = store(Role.RIGHT);

  /** The right side stores this much more in its first variable than the left does. */
  private final Term disguise;

  private RandomProblems(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    disguise = terms.constant(WIDTH, (long) random.nextInt(2) * random.nextInt(4));
  }

  static Problem of(long seed) {
    return new RandomProblems(seed).problem();
  }

  private List<Variable> store(Role role) {
    return List.of(
        terms.variable(role, "a", WIDTH),
        terms.variable(role, "b", WIDTH),
        terms.variable(role, "flag", Term.BOOLEAN));
  }

  private Problem problem() {
    int count = 3 + random.nextInt(4);
    List<State> states = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      states.add(state(i, count));
    }
    List<State> others = new ArrayList<>(states);
    for (int times = random.nextInt(4); times > 0; times--) {
      int damaged = 1 + random.nextInt(count - 1);
      others.set(damaged, damage(states.get(damaged), damaged, count));
    }
    others.replaceAll(this::disguised);
    for (int i = 0; i < count; i++) {
      split(states, i, left.get(1));
      split(others, i, right.get(1));
    }
    return new Problem(
        terms,
        new Automaton(Side.LEFT, "L", left, states, Legend.NONE),
        new Automaton(Side.RIGHT, "R", right, others, Legend.NONE),
        claim());
  }

  private State state(int index, int count) {
    int needs = index == 0 ? 0 : random.nextInt(4);
    int consumes = needs > 0 && random.nextInt(4) == 0 ? random.nextInt(needs) : needs;
    List<Term> sources = new ArrayList<>(index == 0 ? List.of(input) : left.subList(0, 2));
    if (needs > 0) {
      Term bits =
          terms.resize(
              terms.extract(terms.window(needs), needs - 1, random.nextInt(needs)), WIDTH, false);
      sources.addAll(List.of(bits, bits));
    }
    List<State.Choice> choices = new ArrayList<>();
    if (random.nextInt(25) == 0) {
      choices.add(new State.Choice(terms.variable(Role.CHOSEN, "c", WIDTH), NOWHERE, "c"));
      sources.add(choices.get(0).variable());
    }
    List<State.Assignment> assignments = new ArrayList<>();
    for (Variable variable : left) {
      if (random.nextInt(index == 0 ? 25 : 2) > 0) {
        assignments.add(
            new State.Assignment(
                variable, variable.width() == WIDTH ? value(sources, 2) : test(sources), NOWHERE));
      }
    }
    return state(
        "s" + index, needs, consumes, choices, assignments, branches(index, count, consumes > 0));
  }

  /** Only a state that consumes may go back, so every cycle consumes. */
  private List<State.Branch> branches(int index, int count, boolean mayGoBack) {
    List<State.Branch> branches = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      int first = mayGoBack && random.nextInt(3) == 0 ? 0 : index + 1;
      int target = first + random.nextInt(count + 1 - first);
      Term guard =
          random.nextInt(4) == 0
              ? left.get(2)
              : test(List.of(left.get(0), left.get(1), left.get(1), input));
      branches.add(
          new State.Branch(
              i == 0 && random.nextInt(4) > 0 ? terms.bool(true) : guard,
              target == count ? Automaton.ACCEPT : target,
              NOWHERE));
    }
    return branches;
  }

  private State damage(State state, int index, int count) {
    return random.nextBoolean()
        ? state(index, count)
        : state(
            state.name(),
            state.needs(),
            state.consumes(),
            state.choices(),
            state.assignments(),
            branches(index, count, state.consumes() > 0));
  }

  private State disguised(State state) {
    Substitution renamed =
        new Substitution(
            terms,
            Map.of(
                left.get(0), terms.binary(Operator.BVSUB, right.get(0), disguise),
                left.get(1), right.get(1),
                left.get(2), right.get(2)));
    List<State.Assignment> assignments = new ArrayList<>();
    for (State.Assignment assignment : state.assignments()) {
      int which = left.indexOf(assignment.variable());
      Term value = renamed.apply(assignment.value());
      assignments.add(
          new State.Assignment(
              right.get(which),
              which == 0 ? terms.binary(Operator.BVADD, value, disguise) : value,
              NOWHERE));
    }
    List<State.Branch> branches = new ArrayList<>();
    for (State.Branch branch : state.branches()) {
      branches.add(new State.Branch(renamed.apply(branch.guard()), branch.target(), NOWHERE));
    }
    return state(
        state.name(), state.needs(), state.consumes(), state.choices(), assignments, branches);
  }

  /**
   * Sometimes cuts a state in two: one that assigns and takes some bits, one that takes the rest.
   */
  private void split(List<State> states, int index, Variable tested) {
    State state = states.get(index);
    if (random.nextInt(3) > 0) {
      return;
    }
    int first = random.nextInt(state.consumes() + 1);
    int rest = state.consumes() - first;
    List<State.Branch> onward = new ArrayList<>();
    for (Term guard : List.of(test(List.of(tested)), terms.bool(true))) {
      onward.add(new State.Branch(guard, states.size(), NOWHERE));
      states.add(
          state(
              state.name() + "." + states.size(),
              rest,
              rest,
              List.of(),
              List.of(),
              state.branches()));
    }
    states.set(
        index,
        state(state.name(), state.needs(), first, state.choices(), state.assignments(), onward));
  }

  private Claim claim() {
    Term sameOutputs =
        terms.and(terms.equal(left.get(1), right.get(1)), terms.equal(left.get(2), right.get(2)));
    Term excuse =
        terms.or(
            terms.and(Side.LEFT.accepted(terms), test(left.subList(0, 2))),
            test(right.subList(0, 2)));
    return new Claim(
        random.nextInt(5) == 0 ? test(List.of(input)) : null,
        random.nextBoolean() ? sameOutputs : terms.bool(true),
        random.nextInt(4) == 0 ? sameOutputs : terms.bool(true),
        random.nextInt(4) == 0 ? excuse : null,
        List.of(),
        List.of(),
        List.of());
  }

  private Term value(List<? extends Term> sources, int depth) {
    int kind = random.nextInt(depth == 0 ? 4 : 8);
    if (kind < 4) {
      return kind == 0
          ? terms.constant(WIDTH, random.nextInt(4))
          : sources.get(random.nextInt(sources.size()));
    }
    Term a = value(sources, depth - 1);
    Term b = value(sources, depth - 1);
    return switch (kind) {
      case 4 -> terms.concat(terms.extract(a, 0, 0), terms.extract(b, 1, 1));
      case 5 -> terms.ite(test(sources), a, b);
      default -> terms.binary(OPERATORS.get(random.nextInt(OPERATORS.size())), a, b);
    };
  }

  private Term test(List<? extends Term> sources) {
    Term a = sources.get(random.nextInt(sources.size()));
    return switch (random.nextInt(4)) {
      case 0 -> terms.binary(Operator.BVULT, a, value(sources, 0));
      case 1 -> terms.equal(terms.extract(a, 0, 0), terms.constant(1, random.nextInt(2)));
      case 2 -> terms.not(terms.equal(a, value(sources, 0)));
      default -> terms.equal(a, terms.constant(WIDTH, random.nextInt(4)));
    };
  }

  private static State state(
      String name,
      int needs,
      int consumes,
      List<State.Choice> choices,
      List<State.Assignment> assignments,
      List<State.Branch> branches) {
    return new State(
        name, new State.Origin(name, NOWHERE, ""), needs, consumes, choices, assignments, branches);
  }
}
