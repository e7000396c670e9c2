package octopus.check.kernel;

import static octopus.check.kernel.Term.BOOLEAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.cvc5.Context;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Which of cvc5's modes are asked, and how often. Budgets count steps, so nothing is timed. */
class Cvc5Test {
  private final Terms terms = new Terms();
  private final Cvc5 cvc5 = new Cvc5(() -> 600_000, false);

  /** A query that a test made by itself still holds cvc5's objects. */
  @AfterEach
  void freeCvc5() {
    Context.deletePointers();
  }

  @Test
  void aSumInAnotherOrderIsProvedByTheFirstQuery() {
    for (Op op : List.of(Op.BVADD, Op.BVSUB)) {
      List<Term> words = IntStream.range(0, 12).mapToObj(i -> number("w" + i, 16)).toList();
      Term forward = number("total", 32);
      Term backward = forward;
      for (int i = 0; i < words.size(); i++) {
        forward = apply(op, forward, widened(words.get(i)));
        backward = apply(op, backward, widened(words.get(words.size() - 1 - i)));
      }
      assertThat(cvc5.isQuicklyUnsat(terms.not(equal(forward, backward)))).isTrue();
    }
    assertThat(cvc5.queries).isEqualTo(2);
  }

  @Test
  void aQuickAttemptTriesEachModeOnceAndProvesNothingThatNeedsMore() {
    assertThat(cvc5.isQuicklyUnsat(hard())).isFalse();
    assertThat(cvc5.queries).isEqualTo(2);
  }

  @Test
  void theBudgetGrowsUntilAModeAnswers() {
    assertThat(cvc5.model(hard())).isEmpty();
    assertThat(cvc5.queries).isBetween(3, 12);
  }

  @Test
  void besideIntegersACircuitGetsMoreStepsOnlyAfterAHardQuery() {
    Term sum = apply(Op.BVADD, number("c", 8), number("d", 8));
    Term formula = terms.and(List.of(hard(), equal(sum, number("e", 8))));
    assertThat(cvc5.isQuicklyUnsat(formula)).isFalse();
    assertThat(cvc5.model(hard())).isEmpty();
    assertThat(cvc5.isQuicklyUnsat(formula)).isTrue();
  }

  @Test
  void aQueryWithOneModeHasABudgetOnlyInAQuickAttempt() {
    Term call = terms.call("f", BOOLEAN, List.of(number("a", 16)));
    Term formula = terms.and(List.of(call, hard()));
    assertThat(cvc5.isQuicklyUnsat(formula)).isFalse();
    assertThat(cvc5.model(formula)).isEmpty();
    assertThat(cvc5.queries).isEqualTo(2);
  }

  @Test
  void theFirstBudgetGrowsWithTheQuery() {
    List<Term> bounds = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      bounds.add(equal(number("x" + i, 8), number("x" + (i + 1), 8)));
    }
    bounds.add(terms.not(equal(number("x0", 8), number("x3000", 8))));
    assertThat(cvc5.isQuicklyUnsat(terms.and(bounds))).isTrue();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void aLongSelectAgainstItsMasksIsProvedByTheFirstQuery() {
    Term key = number("key", 32);
    Term masked = apply(Op.BVAND, key, terms.constant(32, BigInteger.valueOf(0xfffffffeL)));
    List<Term> values = new ArrayList<>();
    List<Term> masks = new ArrayList<>();
    for (long even : new Random(1).longs(100, 0, 1L << 31).map(n -> 2 * n).toArray()) {
      values.add(equal(key, terms.constant(32, BigInteger.valueOf(even))));
      values.add(equal(key, terms.constant(32, BigInteger.valueOf(even + 1))));
      masks.add(equal(masked, terms.constant(32, BigInteger.valueOf(even))));
    }
    assertThat(cvc5.isQuicklyUnsat(terms.not(equal(terms.or(values), terms.or(masks))))).isTrue();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void onlyASumOfTwoUnknownsIsTriedAsIntegers() throws Exception {
    Term a = number("a", 8);
    for (Op op : List.of(Op.BVADD, Op.BVSUB)) {
      assertThat(modes(equal(a, apply(op, a, number("b", 8)))))
          .containsExactly(Cvc5.EAGER, Cvc5.INTEGERS);
      assertThat(modes(equal(a, apply(op, a, terms.constant(8, BigInteger.ONE)))))
          .containsExactly(Cvc5.USUAL, Cvc5.EAGER);
    }
  }

  @Test
  void theEagerModeGoesFirstWithMoreThanADozenConstants() throws Exception {
    List<Term> cases =
        IntStream.range(0, 13)
            .mapToObj(i -> equal(number("key", 8), terms.constant(8, BigInteger.valueOf(i))))
            .toList();
    assertThat(modes(terms.or(cases))).containsExactly(Cvc5.EAGER, Cvc5.USUAL);
    assertThat(modes(terms.or(cases.subList(0, 12)))).containsExactly(Cvc5.USUAL, Cvc5.EAGER);
  }

  @Test
  void aQuickAttemptProvesNoFormulaThatHasAModel() {
    assertThat(cvc5.isQuicklyUnsat(factors(4, 35))).isFalse();
    Map<Term, BigInteger> model = cvc5.model(factors(4, 35)).orElseThrow();
    assertThat(model.values()).extracting(BigInteger::intValue).containsExactlyInAnyOrder(5, 7);
  }

  private static List<Map<String, String>> modes(Term formula) throws Exception {
    return Cvc5.modes(new Cvc5Query(formula));
  }

  /** A prime has no factors, which no mode shows within the first budget. */
  private Term hard() {
    return factors(16, 1_073_741_789);
  }

  /** Two numbers of this width have this product. */
  private Term factors(int width, long product) {
    Term both = apply(Op.BVMUL, widened(number("a", width)), widened(number("b", width)));
    return equal(both, terms.constant(2 * width, BigInteger.valueOf(product)));
  }

  private Term widened(Term number) {
    return RandomTerms.concat(terms, terms.constant(number.sort, BigInteger.ZERO), number);
  }

  private Term apply(Op op, Term a, Term b) {
    return terms.apply(op, a.sort, List.of(a, b));
  }

  private Term equal(Term a, Term b) {
    return terms.apply(Op.EQUAL, BOOLEAN, List.of(a, b));
  }

  private Term number(String name, int width) {
    return terms.variable(Op.INPUT, name, width);
  }
}
