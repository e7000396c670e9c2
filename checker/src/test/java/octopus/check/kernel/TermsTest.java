package octopus.check.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class TermsTest {
  private final Terms terms = new Terms();
  private final Term x = terms.variable(Op.LEFT, "x", 4);
  private final Term y = terms.variable(Op.LEFT, "y", 4);

  @Test
  void termsThatAreWrittenAlikeAreOne() {
    assertThat(RandomTerms.concat(terms, x, y)).isSameAs(RandomTerms.concat(terms, x, y));
  }

  @Test
  void termsThatDifferInOnePartAreNotEqual() {
    List<Term> distinct =
        List.of(
            x,
            y,
            terms.variable(Op.RIGHT, "x", 4),
            terms.variable(Op.LEFT, "x", 5),
            terms.variable(Op.LEFT, "Aa", 4),
            terms.variable(Op.LEFT, "BB", 4),
            terms.constant(40, BigInteger.valueOf(31)),
            terms.constant(40, BigInteger.ONE.shiftLeft(32)),
            terms.extract(x, 0, 2),
            terms.extract(x, 1, 2),
            terms.apply(Op.AND, 0, List.of(terms.bool(true), terms.bool(true))),
            terms.apply(Op.AND, 0, List.of(terms.bool(true), terms.bool(false))),
            terms.apply(Op.AND, 0, List.of(terms.bool(true), terms.bool(true), terms.bool(true))));
    assertEachEqualsOnlyItself(distinct);
  }

  @Test
  void templatesThatDifferInOnePartAreNotEqual() {
    assertEachEqualsOnlyItself(
        List.of(
            new Template("a", "a", 0, 0),
            new Template("b", "a", 0, 0),
            new Template("a", "b", 0, 0),
            new Template("a", "a", 1, 0),
            new Template("a", "a", 0, 1),
            x));
  }

  @Test
  void aSubstitutionReplacesAllAtOnce() {
    Term swapped = terms.substitution(Map.of(x, y, y, x)).apply(RandomTerms.concat(terms, x, y));
    assertThat(swapped.operands).containsExactly(y, x);
  }

  @Test
  void aSubstitutionFindsAVariableWhereverItsNumberLies() {
    Term z = terms.variable(Op.LEFT, "z", 4);
    Term other = terms.variable(Op.RIGHT, "x", 4);
    Term all = RandomTerms.concat(terms, y, z, x);
    for (Term variable : List.of(x, y, z)) {
      assertThat(terms.substitution(Map.of(variable, other)).apply(all).variables())
          .hasSize(3)
          .contains(other)
          .doesNotContain(variable);
    }
    assertThat(terms.substitution(Map.of(other, x)).apply(all)).isSameAs(all);
  }

  @Test
  void aSharedTermIsVisitedOnce() throws Exception {
    FutureTask<?> walks = new FutureTask<>(this::walkADeepSum, null);
    new Thread(null, walks, "with the checker's stack", 1L << 30).start();
    walks.get();
  }

  private void walkADeepSum() {
    Term sum = x;
    for (int i = 0; i < 100_000; i++) {
      sum = terms.apply(Op.BVADD, 4, List.of(sum, sum));
    }
    assertThat(sum.subterms()).hasSize(100_001);
    assertThat(terms.substitution(Map.of(x, y)).apply(sum).variables()).containsExactly(y);
    assertThat(sum.variables()).containsExactly(x);
  }

  private static void assertEachEqualsOnlyItself(List<?> items) {
    for (int i = 0; i < items.size(); i++) {
      for (int j = 0; j < items.size(); j++) {
        assertThat(items.get(i).equals(items.get(j))).as("%d and %d", i, j).isEqualTo(i == j);
      }
    }
  }
}
