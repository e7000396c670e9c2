package octopus.gen.search.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.RandomTerms;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 300);

  private final Terms terms = new Terms();
  private final Progress progress = new Progress();

  @Test
  void simplificationAgreesWithZ3AndItsModelsHold() {
    Z3 z3 = new Z3(terms, progress);
    int unsatisfiable = 0;
    try (Solver solver = new Solver(terms, progress)) {
      for (int seed = 0; seed < TRIES; seed++) {
        RandomTerms random = new RandomTerms(terms, seed, 2 + seed % 7);
        List<Term> parts = new ArrayList<>();
        for (int i = 0; i < 2 + seed % 6; i++) {
          parts.add(random.formula(1 + seed % 3).term());
        }
        Term formula = terms.and(parts);
        Optional<Map<Variable, BigInteger>> model = solver.model(formula);
        assertThat(model.isPresent())
            .as("seed %d", seed)
            .isEqualTo(z3.model(formula, false).isPresent());
        model.ifPresent(values -> assertThat(new Valuation(values).holds(formula)).isTrue());
        unsatisfiable += model.isEmpty() ? 1 : 0;
      }
    }
    z3.close();
    assertThat(unsatisfiable).isBetween(TRIES / 10, TRIES * 9 / 10);
  }

  @Test
  void diagramsGiveTheLeastKeyThatSatisfiesAFormula() {
    Variable header = terms.variable(Role.FRESH, "header", 9);
    int unsatisfiable = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Term formula = aboutKey(new Random(seed * 7919L), terms.extract(header, 7, 2), 3);
      Optional<BigInteger> least =
          IntStream.range(0, 512)
              .mapToObj(BigInteger::valueOf)
              .filter(value -> new Valuation(Map.of(header, value)).holds(formula))
              .findFirst();
      assertThat(byDiagrams(formula).map(model -> new Valuation(model).of(header)))
          .as("seed %d", seed)
          .isEqualTo(least);
      unsatisfiable += least.isEmpty() ? 1 : 0;
    }
    assertThat(unsatisfiable).isBetween(TRIES / 30, TRIES * 9 / 10);
  }

  private static Optional<Map<Variable, BigInteger>> byDiagrams(Term formula) {
    return new Circuit(new BitOrder(formula), new Diagrams(Long.MAX_VALUE)).model(formula);
  }

  private Term aboutKey(Random random, Term key, int depth) {
    Term bits = terms.extract(key, key.width() - 1, random.nextInt(key.width()));
    Term value = terms.constant(bits.width(), random.nextInt());
    Term formula =
        depth > 0
            ? terms.and(aboutKey(random, key, depth - 1), aboutKey(random, key, depth - 1))
            : random.nextBoolean()
                ? terms.equal(bits, value)
                : terms.binary(Operator.BVULT, bits, value);
    return depth < 3 && random.nextBoolean() ? terms.not(formula) : formula;
  }

  @Test
  void anUnknownFunctionGivesEqualResultsForEqualArgumentsAndIsOtherwiseFree() {
    Term a = terms.variable(Role.FRESH, "a", 4);
    Term b = terms.variable(Role.FRESH, "b", 4);
    Term fa = terms.apply("f", 4, List.of(a));
    Term fb = terms.apply("f", 4, List.of(b));
    Term apart = terms.not(terms.equal(fa, fb));
    Term unordered =
        terms.and(
            terms.not(terms.binary(Operator.BVULT, a, b)),
            terms.not(terms.binary(Operator.BVULT, b, a)));
    Term cycle =
        terms.and(
            List.of(
                terms.equal(fa, b),
                terms.equal(terms.apply("f", 4, List.of(fa)), terms.constant(4, 9)),
                terms.equal(terms.apply("f", 4, List.of(terms.constant(4, 9))), a),
                apart));
    try (Solver solver = new Solver(terms, progress)) {
      assertThat(solver.satisfiable(terms.and(apart, unordered))).isFalse();
      assertThat(new Valuation(solver.model(cycle).orElseThrow()).holds(cycle)).isTrue();
      Term first = terms.equal(terms.apply("f", 4, List.of(terms.constant(4, 1))), a);
      Term second = terms.equal(terms.apply("f", 4, List.of(terms.constant(4, 2))), b);
      Term both = terms.and(List.of(first, second, terms.binary(Operator.BVULT, a, b)));
      assertThat(new Valuation(solver.model(both).orElseThrow()).holds(both)).isTrue();
    }
    assertThat(new Valuation(Map.of()).of(fa)).isZero();
  }

  @Test
  void everyOperatorMeansTheSameToZ3AndToTheDiagrams() {
    Z3 z3 = new Z3(terms, progress);
    List<Operator> operators = new ArrayList<>(RandomTerms.ARITHMETIC);
    operators.addAll(List.of(Operator.BVULT, Operator.BVSLT));
    for (int seed = 0; seed < TRIES; seed++) {
      RandomTerms random = new RandomTerms(terms, seed, 9);
      int width = 1 + seed % 9;
      RandomTerms.Sample sample =
          random.binary(
              operators.get(seed % operators.size()),
              random.variable(width),
              random.vector(width, 2));
      List<Term> wrong = new ArrayList<>();
      random
          .values()
          .forEach(
              (variable, value) ->
                  wrong.add(terms.equal(variable, terms.constant(variable.width(), value))));
      wrong.add(
          terms.not(
              terms.equal(sample.term(), terms.constant(sample.term().width(), sample.value()))));
      assertThat(z3.model(terms.and(wrong), false)).as("seed %d", seed).isEmpty();
      assertThat(byDiagrams(terms.and(wrong))).as("seed %d", seed).isEmpty();
    }
    z3.close();
  }

  @Test
  void anExistentialVariableIsNotConfusedWithAFreeOneOfItsName() {
    Term x = terms.variable(Role.LEFT, "x", 8);
    Term y = terms.variable(Role.BOUND, "y", 8);
    Term even = terms.equal(x, terms.binary(Operator.BVADD, y, y));
    Term square = terms.equal(x, terms.binary(Operator.BVMUL, y, y));
    Term quadruple = terms.equal(x, terms.binary(Operator.BVMUL, y, terms.constant(8, 4)));
    try (Solver solver = new Solver(terms, progress)) {
      assertThat(solver.impliesOneOf(quadruple, List.of(even))).isTrue();
      assertThat(solver.impliesOneOf(even, List.of(quadruple, square))).isFalse();
    }
  }

  @Test
  void aCancelledRunAsksNothingMore() {
    progress.cancel("out of time");
    try (Solver solver = new Solver(terms, progress)) {
      assertThatThrownBy(() -> solver.satisfiable(terms.variable(Role.INPUT, "flag", Term.BOOLEAN)))
          .isInstanceOf(Stopped.class)
          .hasMessage("out of time");
    }
  }
}
