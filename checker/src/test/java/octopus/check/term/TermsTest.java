package octopus.check.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import octopus.check.certificate.Template;
import org.junit.jupiter.api.Test;

class TermsTest {
  private final Terms terms = new Terms();
  private final Term x = terms.variable(Op.LEFT, "x", 4);
  private final Term y = terms.variable(Op.LEFT, "y", 4);

  @Test
  void termsThatAreWrittenAlikeAreOne() {
    assertThat(terms.concat(List.of(x, y))).isSameAs(terms.concat(List.of(x, y)));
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
    assertThat(distinct).map(Term::id).doesNotHaveDuplicates();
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
    Term swapped = new Substitution(terms, Map.of(x, y, y, x)).apply(terms.concat(List.of(x, y)));
    assertThat(swapped.operands()).containsExactly(y, x);
  }

  @Test
  void aSpanRunsFromTheLeastRankMentionedToTheGreatest() {
    Term z = terms.variable(Op.LEFT, "z", 4);
    Span outer = terms.concat(List.of(z, terms.constant(1, BigInteger.ONE), x)).span();
    assertThat(outer).isEqualTo(new Span(0, 2));
    assertThat(terms.variable(Op.RIGHT, "z", 4).span()).isEqualTo(new Span(0, 0));
    assertThat(List.of(x, y, z)).allMatch(variable -> outer.contains(variable.span()));
    assertThat(List.of(x, z)).noneMatch(variable -> y.span().contains(variable.span()));
  }

  @Test
  void aSharedTermIsVisitedOnce() {
    Term sum = x;
    for (int i = 0; i < 100_000; i++) {
      sum = terms.apply(Op.BVADD, 4, List.of(sum, sum));
    }
    assertThat(sum.subterms()).hasSize(100_001);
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
