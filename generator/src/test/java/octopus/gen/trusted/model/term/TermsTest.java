package octopus.gen.trusted.model.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TermsTest {
  private final Terms terms = new Terms();
  private final Term x = terms.variable(Role.INPUT, "x", 16);

  @Test
  void simplifyingKeepsTheValue() {
    for (int seed = 0; seed < 20 * Integer.getInteger("octopus.tries", 1000); seed++) {
      RandomTerms random = new RandomTerms(new Terms(), seed, seed % 10 == 0 ? 70 : 5);
      RandomTerms.Sample sample =
          seed % 2 == 0 ? random.formula(4) : random.vector(1 + seed % 7, 4);
      assertThat(new Valuation(random.values()).of(sample.term()))
          .as("seed %d", seed)
          .isEqualTo(sample.value());
    }
  }

  @Test
  void substitutingConstantsGivesTheValue() {
    for (int seed = 0; seed < 2000; seed++) {
      RandomTerms random = new RandomTerms(terms, seed, 6);
      RandomTerms.Sample sample = random.vector(6, 4);
      Map<Variable, Term> constants = new HashMap<>();
      random
          .values()
          .forEach(
              (variable, value) ->
                  constants.put(variable, terms.constant(variable.width(), value)));
      assertThat(new Substitution(terms, constants).apply(sample.term()))
          .as("seed %d", seed)
          .isEqualTo(terms.constant(6, sample.value()));
    }
  }

  @Test
  void theSameBitsCutDifferentlyAreOneTerm() {
    assertThat(
            terms.concat(
                List.of(terms.extract(x, 15, 9), terms.extract(x, 8, 3), terms.extract(x, 2, 0))))
        .isEqualTo(x);
  }

  @Test
  void aProductWithAPowerOfTwoIsAShiftIsAConcatenation() {
    Term product = terms.binary(Operator.BVMUL, terms.resize(x, 32, false), terms.constant(32, 8));
    assertThat(product).isEqualTo(terms.resize(terms.concat(x, terms.constant(3, 0)), 32, false));
  }

  @Test
  void aMaskedComparisonIsAComparisonOfASlice() {
    Term masked = terms.binary(Operator.BVAND, x, terms.constant(16, 0x0ff0));
    assertThat(terms.equal(masked, terms.constant(16, 0x0450)))
        .isEqualTo(terms.equal(terms.extract(x, 11, 4), terms.constant(8, 0x45)));
  }

  @Test
  void casesOnDifferentConstantsExcludeEachOther() {
    Term one = terms.equal(x, terms.constant(16, 1));
    Term two = terms.equal(x, terms.constant(16, 2));
    assertThat(terms.and(one, two).isFalse()).isTrue();
    assertThat(terms.and(one, terms.not(two))).isEqualTo(one);
  }
}
