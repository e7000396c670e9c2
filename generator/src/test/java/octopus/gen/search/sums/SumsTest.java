package octopus.gen.search.sums;

import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.RandomTerms;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import org.junit.jupiter.api.Test;

class SumsTest {
  private final Terms terms = new Terms();
  private final Sums sums = new Sums(terms);
  private final Term a = terms.variable(Role.LEFT, "a", 16);
  private final Term b = terms.variable(Role.LEFT, "b", 16);
  private final Term c = terms.variable(Role.LEFT, "c", 16);

  @Test
  void aNormalFormHasTheValueOfItsTerm() {
    for (int seed = 0; seed < 2000; seed++) {
      RandomTerms random = new RandomTerms(terms, seed, 24);
      int width = 1 + seed % 24;
      RandomTerms.Sample sum = random.vector(width, 3);
      for (int i = 0; i < 4; i++) {
        Operator operator =
            seed % 3 == 0 ? Operator.BVXOR : i == 2 ? Operator.BVSUB : Operator.BVADD;
        sum = random.binary(operator, random.vector(width, i), sum);
      }
      assertThat(new Valuation(random.values()).of(sums.normal(sum.term())))
          .as("seed %d", seed)
          .isEqualTo(sum.value());
    }
  }

  @Test
  void theOrderOfWordsDoesNotMatterAndWhatIsTakenAwayCancels() {
    Term roundabout = terms.binary(Operator.BVSUB, total(c, a, b, a), total(a));
    assertThat(sums.normal(roundabout)).isEqualTo(sums.normal(total(a, b, c)));
  }

  @Test
  void aWordMayBeAddedByteByByte() {
    Term high = terms.concat(terms.extract(a, 15, 8), terms.constant(8, 0));
    assertThat(sums.normal(total(high, b, terms.extract(a, 7, 0))))
        .isEqualTo(sums.normal(total(a, b)));
    assertThat(sums.normal(total(terms.extract(a, 15, 8), b, terms.extract(a, 7, 0))))
        .isNotEqualTo(sums.normal(total(a, b)));
  }

  private Term total(Term... words) {
    Term total = terms.constant(64, 0);
    for (Term word : words) {
      total = terms.binary(Operator.BVADD, total, terms.resize(word, 64, false));
    }
    return total;
  }
}
