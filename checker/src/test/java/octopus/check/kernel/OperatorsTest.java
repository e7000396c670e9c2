package octopus.check.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static octopus.check.kernel.Term.BOOLEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import octopus.check.Tries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OperatorsTest {
  private final Terms terms = new Terms();
  private final Cvc5 cvc5 = new Cvc5(() -> 60_000, false);

  @ParameterizedTest
  @EnumSource(from = "NOT", to = "BVSLT")
  void theEvaluatorAndCvc5GiveAnOperatorOneMeaning(Op op) {
    boolean logical = List.of(Op.NOT, Op.AND, Op.OR).contains(op);
    for (int sort : logical ? List.of(BOOLEAN) : List.of(1, 3, 8, 32, 33, 64, 65, 130)) {
      List<Term> agreements = new ArrayList<>();
      for (Term a : values(sort)) {
        for (Term b : values(sort)) {
          Term term = apply(op, a, b);
          Term value = terms.constant(term.sort, new Evaluator(Map.of()).value(term));
          agreements.add(terms.apply(Op.EQUAL, BOOLEAN, List.of(term, value)));
        }
      }
      assertThat(cvc5.model(terms.not(terms.and(agreements)))).as("sort " + sort).isEmpty();
    }
  }

  @Test
  void aModelFromCvc5SatisfiesItsFormulaInTheEvaluator() {
    Random random = new Random(5);
    for (int i = 0; i < 100; i++) {
      Term formula = new RandomTerms(terms, random).term(BOOLEAN, 4);
      Term possible = cvc5.model(formula).isPresent() ? formula : terms.not(formula);
      assertThat(new Evaluator(cvc5.model(possible).orElseThrow()).holds(possible)).isTrue();
    }
  }

  /** cvc5 rewrites a formula before it sees the values, so an unsound rewrite shows here. */
  @Property(
      seed = "1",
      tries = Tries.SEEDS,
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void cvc5RefutesNoValueThatTheEvaluatorGives(@ForAll long seed) throws Exception {
    Tries.repeat(seed, 100, this::confirmRandomValue);
  }

  private void confirmRandomValue(Random random) {
    RandomTerms source = new RandomTerms(terms, random);
    int width = 1 + random.nextInt(8);
    // A sum is tried as integers first.
    Op op = random.nextBoolean() ? Op.BVADD : Op.BVXOR;
    Term term = apply(op, source.term(width, 4), source.term(width, 3));
    Map<Term, BigInteger> values = new LinkedHashMap<>();
    term.variables().forEach(it -> values.put(it, new BigInteger(Math.max(it.sort, 1), random)));
    values.put(term, new Evaluator(values).value(term));
    List<Term> facts = new ArrayList<>();
    values.forEach((it, value) -> facts.add(apply(Op.EQUAL, it, terms.constant(it.sort, value))));
    // With some of the values left out, cvc5 has to search.
    facts.subList(0, random.nextInt(facts.size())).clear();
    assertThat(cvc5.isQuicklyUnsat(terms.and(facts))).isFalse();
  }

  @Test
  void aProductPastTheLimitIsUndecided() {
    assertThat(cvc5.model(squareIsItself(1024))).isPresent();
    assertThatThrownBy(() -> cvc5.model(squareIsItself(1025)))
        .isInstanceOf(Undecided.class)
        .hasMessage("bvmul on 1025 bits is past the limit of 1024");
  }

  @Test
  void aQueryThatRunsOutOfTimeIsUndecidedAndNotProved() {
    Term zero = terms.constant(60, ZERO);
    Term a = RandomTerms.concat(terms, zero, terms.variable(Op.INPUT, "a", 60));
    Term b = RandomTerms.concat(terms, zero, terms.variable(Op.INPUT, "b", 60));
    Term prime = terms.constant(120, ONE.shiftLeft(61).subtract(ONE));
    Term product = terms.apply(Op.BVMUL, 120, List.of(a, b));
    assertThatThrownBy(
            () ->
                new Cvc5(() -> 0, false)
                    .model(terms.apply(Op.EQUAL, BOOLEAN, List.of(product, prime))))
        .isInstanceOf(Undecided.class)
        .hasMessageContaining("unknown");
  }

  private Term squareIsItself(int width) {
    Term one = terms.constant(width, ONE);
    return terms.apply(Op.EQUAL, BOOLEAN, List.of(one, apply(Op.BVMUL, one, one)));
  }

  /** Every value of a narrow sort; the edges and a random value of a wide one. */
  private List<Term> values(int sort) {
    if (sort <= 3) {
      return IntStream.range(0, 1 << Math.max(sort, 1))
          .mapToObj(value -> terms.constant(sort, BigInteger.valueOf(value)))
          .toList();
    }
    BigInteger sign = ONE.shiftLeft(sort - 1);
    BigInteger width = BigInteger.valueOf(sort);
    return List.of(
            ZERO,
            ONE,
            width.subtract(ONE),
            width,
            sign.subtract(ONE),
            sign,
            sign.add(sign).subtract(ONE),
            new BigInteger(sort, new Random(sort)))
        .stream()
        .map(value -> terms.constant(sort, value))
        .toList();
  }

  private Term apply(Op op, Term a, Term b) {
    int width = a.sort;
    int number = b.value.mod(BigInteger.valueOf(Math.max(width, 1))).intValue();
    return switch (op) {
      case NOT, BVNOT -> terms.apply(op, width, List.of(a));
      case EQUAL, BVULT, BVSLT -> terms.apply(op, BOOLEAN, List.of(a, b));
      case ITE -> terms.apply(op, width, List.of(terms.bool(b.value.testBit(0)), a, b));
      case CONCAT -> RandomTerms.concat(terms, a, terms.constant(2, ONE), b);
      case EXTRACT -> terms.extract(a, number, (width - number + 1) / 2);
      case SIGN_EXTEND -> terms.apply(op, width + number, List.of(a));
      default -> terms.apply(op, width, List.of(a, b));
    };
  }
}
