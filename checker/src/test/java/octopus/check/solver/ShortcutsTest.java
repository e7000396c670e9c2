package octopus.check.solver;

import static octopus.check.term.Term.BOOLEAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import octopus.check.Tries;
import octopus.check.term.Op;
import octopus.check.term.Substitution;
import octopus.check.term.Term;
import octopus.check.term.Terms;

@PropertyDefaults(
    tries = Tries.SEEDS,
    shrinking = ShrinkingMode.OFF,
    edgeCases = EdgeCasesMode.NONE)
class ShortcutsTest {
  @Property(seed = "6")
  void theShortcutsNeverProveWhatPlainCvc5DoesNot(@ForAll long seed) throws Exception {
    Tries.repeat(
        seed,
        100,
        random -> {
          Terms terms = new Terms();
          RandomTerms source = new RandomTerms(terms, random);
          try (Cvc5 cvc5 = new Cvc5(() -> 600_000)) {
            // One instance sees a run of queries with shared premises, as in a proof.
            Shortcuts shortcuts = new Shortcuts(terms, cvc5);
            List<Term> premises = new ArrayList<>();
            for (int i = 0; i < 10; i++) {
              premises.subList(random.nextInt(premises.size() + 1), premises.size()).clear();
              for (int more = random.nextInt(3); more > 0; more--) {
                premises.add(source.term(BOOLEAN, 1 + random.nextInt(3)));
              }
              Term goal = source.term(BOOLEAN, 1 + random.nextInt(3));
              if (random.nextInt(5) == 0) {
                goal = quantify(terms, goal);
              }
              boolean proved = shortcuts.prove(List.copyOf(premises), goal);
              Term query = terms.and(List.of(terms.and(premises), terms.not(goal)));
              boolean valid = cvc5.model(query).isEmpty();
              Statistics.collect(proved ? "proved" : valid ? "left to the plain query" : "false");
              assertThat(proved && !valid).isFalse();
            }
          }
        });
  }

  @Property(seed = "7")
  void aTermKeepsItsValueWhenItIsRewritten(@ForAll long seed) throws Exception {
    Terms terms = new Terms();
    try (Cvc5 cvc5 = new Cvc5(() -> 600_000)) {
      Tries.repeat(
          seed,
          1000,
          random -> {
            Term term = new RandomTerms(terms, random).term(random.nextInt(6), 4);
            Term rewritten = term.fold(new HashMap<>(), new Rewrites(terms)::apply);
            assertThat(rewritten.sort()).isEqualTo(term.sort());
            Term same = terms.apply(Op.EQUAL, BOOLEAN, List.of(term, rewritten));
            assertThat(cvc5.model(terms.not(same))).isEmpty();
          });
    }
  }

  @Example
  void twoOrdersOfOneSumAreEqualWithoutTheSolver() {
    Terms terms = new Terms();
    Term forwards = terms.constant(16, BigInteger.ONE);
    Term backwards = forwards;
    for (int i = 0; i < 10; i++) {
      forwards = terms.apply(Op.BVADD, 16, List.of(forwards, terms.variable(Op.LEFT, "w" + i, 16)));
      backwards =
          terms.apply(Op.BVADD, 16, List.of(terms.variable(Op.LEFT, "w" + (9 - i), 16), backwards));
    }
    Term same = terms.apply(Op.EQUAL, BOOLEAN, List.of(forwards, backwards));
    assertThat(same.fold(new HashMap<>(), new Rewrites(terms)::apply)).isEqualTo(terms.bool(true));
  }

  @Example
  void twoSlicesAreJoinedOnlyIfTheyAreNeighboursInOneTerm() {
    Terms terms = new Terms();
    List<Term> slices = new ArrayList<>();
    for (String name : List.of("x", "y")) {
      for (int low = 0; low < 4; low++) {
        slices.add(terms.extract(terms.variable(Op.LEFT, name, 5), low, 2));
      }
    }
    try (Cvc5 cvc5 = new Cvc5(() -> 600_000)) {
      for (Term upper : slices) {
        for (Term lower : slices) {
          Term both = terms.concat(List.of(upper, lower));
          Term rewritten = both.fold(new HashMap<>(), new Rewrites(terms)::apply);
          assertThat(
                  cvc5.model(terms.not(terms.apply(Op.EQUAL, BOOLEAN, List.of(both, rewritten)))))
              .isEmpty();
        }
      }
    }
  }

  private static Term quantify(Terms terms, Term formula) {
    if (formula.variables().isEmpty()) {
      return formula;
    }
    Term free = formula.variables().get(0);
    Term bound = terms.variable(Op.BOUND, free.name(), free.sort());
    Substitution binding = new Substitution(terms, Map.of(free, bound));
    return terms.apply(Op.EXISTS, BOOLEAN, List.of(bound, binding.apply(formula)));
  }
}
