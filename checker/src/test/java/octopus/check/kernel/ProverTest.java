package octopus.check.kernel;

import static octopus.check.kernel.Term.BOOLEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import octopus.check.Tries;
import org.junit.jupiter.api.Test;

class ProverTest {
  private final Terms terms = new Terms();
  private final Cvc5 cvc5 = new Cvc5(() -> 600_000, false);
  private final List<String> tried = new ArrayList<>();
  private final Prover prover = new Prover(terms, cvc5, next -> tried.add(next.subject()));

  @Property(
      seed = "1",
      tries = Tries.SEEDS,
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void smallerQueriesProveExactlyWhatTheWholeOnesDo(@ForAll long seed) throws Exception {
    Tries.repeat(seed, 100, this::proveRandomObligations);
  }

  /** Premises and goals are drawn from few formulas, so that they share conjuncts and repeat. */
  private void proveRandomObligations(Random random) {
    RandomTerms source = new RandomTerms(terms, random);
    List<Term> pool = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Term formula = source.term(BOOLEAN, 2);
      pool.addAll(List.of(formula, terms.or(List.of(formula, flag("p" + i)))));
      pool.add(terms.call("f", BOOLEAN, List.of(source.term(2, 0))));
    }
    Prover fresh = new Prover(terms, cvc5, next -> {});
    List<List<Obligation>> groups = new ArrayList<>();
    boolean hold = true;
    while (hold && groups.size() < 4) {
      Term premise = some(pool, 8, random);
      List<Obligation> group = new ArrayList<>();
      for (int i = random.nextInt(2); i < 2; i++) {
        Term guard = some(pool, random.nextInt(3), random);
        Term goal = some(pool, 1 + random.nextInt(2), random);
        goal = random.nextBoolean() ? goal : terms.or(List.of(goal, some(pool, 2, random)));
        group.add(new Obligation(Rule.CLOSURE, "random", premise, guard, goal, model -> "fails"));
        hold &= cvc5.model(terms.and(List.of(premise, guard, terms.not(goal)))).isEmpty();
      }
      groups.add(group);
    }
    Statistics.collect(hold);
    Violation refused =
        catchThrowableOfType(
            Violation.class,
            () -> {
              groups.forEach(fresh::add);
              fresh.finish();
            });
    assertThat(refused == null).isEqualTo(hold);
  }

  @Test
  void cvc5IsAskedEvenIfTheGoalIsThePremise() {
    add("same", flag("p"), flag("p"));
    assertThat(prover.finish()).isEqualTo(1);
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void smallQueriesAreAskedSixtyFourAtATime() {
    for (int i = 0; i < 129; i++) {
      add("TGF " + i, below("x" + i, 3), below("x" + i, 5));
    }
    assertThat(prover.finish()).isEqualTo(129);
    assertThat(cvc5.queries).isEqualTo(3);
    assertThat(tried).containsExactly("TGF 0", "TGF 64", "TGF 128");
  }

  @Test
  void anObligationThatRecursIsCountedEachTimeAndAskedOnce() {
    for (int i = 0; i < 129; i++) {
      add("TGF " + i, below("x", 3), below("x", 5));
    }
    assertThat(tried).isEmpty();
    assertThat(prover.finish()).isEqualTo(129);
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void anObligationThatDiffersFromAnEarlierOneInAnyPartIsDecidedToo() {
    List<Term> holds =
        List.of(below("x", 3), below("y", 3), terms.and(List.of(below("x", 5), below("y", 5))));
    for (int part = 0; part < holds.size(); part++) {
      List<Term> fails = new ArrayList<>(holds);
      fails.set(part, flag("p"));
      Prover fresh = new Prover(terms, cvc5, next -> {});
      for (List<Term> it : List.of(holds, fails)) {
        fresh.add(
            List.of(
                new Obligation(
                    Rule.CLOSURE, "TGF", it.get(0), it.get(1), it.get(2), m -> "fails")));
      }
      assertThatThrownBy(fresh::finish).as("part %d", part).isInstanceOf(Violation.class);
    }
  }

  @Test
  void aLargeQueryIsAskedByItselfAndInItsTurn() {
    add("small", below("y", 3), below("y", 5));
    add("large", bounds("x"), below("x", 200));
    add("last", below("z", 3), below("z", 5));
    prover.finish();
    assertThat(tried).containsExactly("small", "large", "last");
  }

  @Test
  void premisesThatShareNoVariableWithTheGoalAreLeftOut() {
    add("first", terms.and(List.of(bounds("x"), below("y", 3))), below("y", 5));
    add("second", terms.and(List.of(bounds("x"), below("z", 3))), below("z", 5));
    prover.finish();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void aChainOfSharedVariablesKeepsAPremise() {
    Term linked = terms.apply(Op.EQUAL, BOOLEAN, List.of(number("x"), number("y")));
    add("chain", terms.and(List.of(linked, below("y", 3))), below("x", 5));
    prover.finish();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void aPremiseThatWasLeftOutStillCountsBeforeAnObligationIsRefuted() {
    add("impossible", terms.and(List.of(flag("p"), terms.not(flag("p")))), flag("q"));
    assertThat(prover.finish()).isEqualTo(1);
  }

  @Test
  void conjunctsThatAreGivenDoNotMakeAQueryLarge() {
    for (String name : List.of("y", "z")) {
      Term goal = terms.and(List.of(bounds("x"), below(name, 5)));
      add(name, terms.and(List.of(bounds("x"), below(name, 3))), goal);
      add(name, terms.and(List.of(bounds("x"), below(name, 2))), terms.or(List.of(goal, goal)));
    }
    prover.finish();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void whatWasProvedUnderAGuardIsNotAskedAgain() {
    for (String subject : List.of("first", "again")) {
      prover.add(List.of(obligation(subject, bounds("x"), below("x", 3), below("x", 5))));
    }
    prover.finish();
    assertThat(cvc5.queries).isEqualTo(1);
  }

  @Test
  void aGroupThatIsNotProvedAtOnceIsTriedOneByOneAndRemembered() {
    Term premise = terms.and(List.of(bounds("x"), flag("p"), terms.not(flag("p"))));
    Obligation easy = obligation("easy", premise, terms.truth, below("x", 200));
    prover.add(List.of(easy, obligation("whole", premise, terms.truth, below("x", 5))));
    assertThat(tried).containsExactly("easy", "easy", "whole");

    int asked = cvc5.queries;
    prover.add(List.of(easy));
    prover.finish();
    assertThat(cvc5.queries).isEqualTo(asked);
  }

  @Test
  void whatWasProvedIsAskedAgainWithFewerPremises() {
    add("first", bounds("x"), below("x", 200));
    add("second", below("x", 201), below("x", 200));
    Violation refused = catchThrowableOfType(Violation.class, prover::finish);
    assertThat(refused).hasMessage("second: fails");
    assertThat(refused.model()).containsEntry(number("x"), BigInteger.valueOf(200));
  }

  @Test
  void oneFalseObligationAmongManyIsNamed() {
    for (int i = 0; i < 5; i++) {
      add("TGF " + i, below("x" + i, i == 3 ? 6 : 5), below("x" + i, 5));
      add("true " + i, below("x" + i, 2), below("x" + i, 4));
    }
    assertThatThrownBy(prover::finish).hasMessage("TGF 3: fails");
  }

  private void add(String subject, Term premise, Term goal) {
    prover.add(List.of(obligation(subject, premise, terms.truth, goal)));
  }

  private static Obligation obligation(String subject, Term premise, Term guard, Term goal) {
    return new Obligation(Rule.CLOSURE, subject, premise, guard, goal, model -> "fails");
  }

  private Term some(List<Term> pool, int count, Random random) {
    return terms.and(random.ints(count, 0, pool.size()).mapToObj(pool::get).toList());
  }

  /** A premise that is too large for a batch, and says that the number is below 100. */
  private Term bounds(String name) {
    return terms.and(IntStream.range(100, 160).mapToObj(bound -> below(name, bound)).toList());
  }

  private Term below(String name, int bound) {
    Term constant = terms.constant(8, BigInteger.valueOf(bound));
    return terms.apply(Op.BVULT, BOOLEAN, List.of(number(name), constant));
  }

  private Term number(String name) {
    return terms.variable(Op.LEFT, name, 8);
  }

  private Term flag(String name) {
    return terms.variable(Op.INPUT, name, BOOLEAN);
  }
}
