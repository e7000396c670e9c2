package octopus.gen.search.affine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Finds the affine relations and the bounds that counters keep where a join or a projection loses
 * them. For two skips of {@code n} against one of {@code 2n}, that is {@code left + n == right}.
 *
 * <p>The relations of simulated runs are the first guess. The solver is asked for values that break
 * one, and those are added to the hull, until there are none.
 */
public final class AffineAnalysis {
  /** The most values that are related at once. A hull needs more samples than it has dimensions. */
  private static final int DIMENSIONS = 14;

  /** A relation with a larger odd factor fits a few values by chance, and is dear to check. */
  private static final int FACTOR_BITS = 8;

  /** While there are few points, factors are large. Past this size the solver is not asked. */
  private static final int TRIED_FACTOR_BITS = 40;

  /** Up to this many high bits of a counter are guessed to stay clear: a sign, and a carry. */
  private static final int SPARE_BITS = 2;

  /** After so many joins in one place, further runs from there bring few new samples. */
  private static final int SIMULATED_JOINS = 2;

  private final Product product;
  private final Terms terms;
  private final Counters counters;
  private final Set<Term> lengths;
  private final Simulation simulation;
  private final boolean thorough;

  /** The dimensions so far at each template. A relation that was found there must stay in reach. */
  private final Map<Template, Set<Term>> dimensions = new HashMap<>();

  /** How many joins there have been for each template and partition. */
  private final Map<List<Object>, Integer> joins = new HashMap<>();

  /**
   * The configurations at a template that some way leads to.
   *
   * @param condition over the free bits of the premises
   * @param before says what a term about the template means under the premises
   */
  public record Image(Premises premises, Term condition, UnaryOperator<Term> before) {
    static Image of(Terms terms, Premises premises) {
      return new Image(premises, terms.bool(true), it -> it);
    }

    Term reduce(Term term) {
      return premises.reduce(before.apply(term));
    }
  }

  /**
   * An analysis for one exploration.
   *
   * @param thorough whether a counter gets limits even where an equation makes them seem needless
   */
  public AffineAnalysis(Product product, Counters counters, boolean thorough) {
    this.thorough = thorough;
    this.product = product;
    this.terms = product.problem().terms();
    this.counters = counters;
    this.lengths = Lengths.of(product.problem(), counters);
    this.simulation = new Simulation(product, counters);
  }

  /** Configurations that runs have reached. They answer many a question without the solver. */
  public List<Valuation> samples(Template template) {
    return simulation.samples(template);
  }

  /** Those of some facts that are about what branches or counters depend on, and no counter. */
  public List<Term> ofRelevant(List<Term> facts) {
    return facts.stream().filter(it -> isRun(it) && !mentionsCounter(it)).toList();
  }

  /**
   * The state without its facts about products of fields. The relations say what matters of these,
   * and each would bring the bits of its factors into every later question.
   */
  public AbstractState withoutProducts(AbstractState state) {
    List<Term> facts = new ArrayList<>(state.facts());
    facts.removeIf(fact -> !mentionsCounter(fact) && hasProduct(fact));
    return new AbstractState(state.bindings(), facts, state.exists());
  }

  private static boolean hasProduct(Term term) {
    return Reachable.from(List.of(term), Term::operands).stream()
        .anyMatch(it -> it.is(Operator.BVMUL) && !(it.operand(1) instanceof Constant));
  }

  /** Whether a fact does arithmetic on a counter, as one about its earlier value does. */
  public boolean computesWithCounter(Term fact) {
    return Reachable.from(List.of(fact), Term::operands).stream()
        .anyMatch(it -> (it.is(Operator.BVADD) || it.is(Operator.BVSUB)) && mentionsCounter(it));
  }

  /**
   * Facts that hold on two ways into a template, and that their join lacks.
   *
   * @param partition holds of the configurations at the template that belong with these
   */
  public List<Term> join(
      Template template, Term partition, Premises old, Premises added, Premises joined) {
    List<Term> lost = new ArrayList<>();
    for (Premises way : List.of(old, added)) {
      for (Variable variable : way.state().bindings().differences(joined.state().bindings())) {
        lost.add(way.state().equation(terms, variable));
      }
      lost.addAll(way.state().facts());
    }
    lost.removeIf(it -> !mentionsCounter(it) || joined.state().hasFact(it));
    if (lost.stream().allMatch(it -> joined.reduce(it).isTrue())) {
      return List.of();
    }
    List<Term> space = dimensions(template, lost, joined);
    if (space.isEmpty()) {
      return List.of();
    }
    int earlier = joins.merge(List.of(template, partition), 1, Integer::sum) - 1;
    if (earlier < SIMULATED_JOINS || samples(template).isEmpty()) {
      simulation.runFrom(template, added);
    }
    if (earlier == 0 && space.stream().anyMatch(AffineAnalysis::hasProduct)) {
      // A factor may be fixed on the added way, and the product would then look linear.
      simulation.runFrom(template, old);
    }
    List<Valuation> samples = new ArrayList<>(samples(template));
    samples.removeIf(sample -> !sample.holds(partition));
    return fit(
        template,
        space,
        samples,
        old,
        joined,
        List.of(Image.of(terms, old), Image.of(terms, added)));
  }

  /**
   * Facts that hold after a step, though they could not be restated over the new variables.
   *
   * @param lost the formulas and the values that could not
   */
  public List<Term> after(
      Template source, Image image, Template target, Premises known, List<Term> lost) {
    if (lost.stream().noneMatch(this::mentionsCounter)) {
      return List.of();
    }
    List<Term> space = dimensions(target, List.of(), known);
    if (space.size() < 2) {
      return List.of();
    }
    if (samples(target).size() < 2 * space.size()) {
      simulation.runFrom(source, image.premises());
    }
    List<Valuation> samples = new ArrayList<>(samples(target));
    Term state = terms.and(known.state().conjuncts(terms).stream().filter(this::isRun).toList());
    samples.removeIf(sample -> !sample.holds(state));
    return fit(target, space, samples, known, known, List.of(image));
  }

  private boolean mentionsCounter(Term term) {
    return !Collections.disjoint(counters.all(), terms.variables(term));
  }

  /** Whether samples give values to all that a term mentions. */
  private boolean isRun(Term term) {
    return terms.variables(term).stream()
        .allMatch(it -> it.role().isBuffer() || counters.relevant().contains(it));
  }

  /**
   * Slices and lengths with distinct values, the counters last; or none, if none of them counts.
   */
  private List<Term> dimensions(Template template, List<Term> lost, Premises known) {
    Set<Term> noted = dimensions.computeIfAbsent(template, unused -> new LinkedHashSet<>());
    for (Term formula : lost) {
      Set<Term> leaves = Leaves.of(formula);
      if (leaves.size() <= 2 * Counters.MOST_OPERANDS) {
        noted.addAll(leaves);
        if (counters.makeRelevant(terms.variables(formula))) {
          simulation.forget();
        }
      }
    }
    Set<Term> wanted = new LinkedHashSet<>(counters.all());
    Predicate<Variable> decides = product.decidesAt(template);
    lengths.stream()
        .filter(it -> terms.variables(it).stream().allMatch(decides))
        .forEach(wanted::add);
    wanted.addAll(noted);
    wanted.addAll(counters.operands());
    Set<Term> values = new HashSet<>();
    List<Term> space = new ArrayList<>();
    for (Term slice : wanted) {
      Term value = known.reduce(slice);
      if (space.size() < DIMENSIONS
          && slice.width() <= Counters.WIDEST
          && isLive(template, slice)
          && (counters.all().contains(slice) || lengths.contains(slice) || !mentionsCounter(slice))
          && (value instanceof Constant || values.add(value))) {
        space.add(slice);
      }
    }
    Collections.reverse(space);
    return space.stream().anyMatch(this::counts) ? space : List.of();
  }

  /** Whether a dimension says how far a side has still to go. */
  private boolean counts(Term dimension) {
    return mentionsCounter(dimension) || (lengths.contains(dimension) && !hasProduct(dimension));
  }

  private boolean isLive(Template template, Term term) {
    Predicate<Variable> matters = product.mattersAt(template);
    List<Variable> buffers = product.buffersAt(template);
    return terms.variables(term).stream().allMatch(it -> matters.test(it) || buffers.contains(it));
  }

  /** Guesses that a counter stays on one side of what a guard compares it with. */
  private List<Term> comparisons(Template template) {
    List<Term> bounds = new ArrayList<>();
    for (Term comparison : counters.comparisons()) {
      if (isLive(template, comparison)) {
        Operator less = comparison.is(Operator.BVSLT) ? Operator.BVSLT : Operator.BVULT;
        Term a = comparison.operand(0);
        Term b = comparison.operand(1);
        for (Term bound : List.of(terms.binary(less, a, b), terms.binary(less, b, a))) {
          bounds.addAll(List.of(bound, terms.not(bound)));
        }
      }
    }
    return bounds;
  }

  /**
   * Guesses that a counter stays on one side of where it began, and that it is far from wrapping.
   * The weakest such limit is guessed, since a tighter one would creep up one lap at a time.
   */
  private List<Term> limits(Term counter, Premises old) {
    List<Term> limits = new ArrayList<>();
    Term start = old.reduce(counter);
    if (isRun(start) && !mentionsCounter(start)) {
      limits.add(terms.not(terms.binary(Operator.BVULT, start, counter)));
      limits.add(terms.not(terms.binary(Operator.BVULT, counter, start)));
    }
    for (int bits = counter.width() - 1;
        bits >= Math.max(1, counter.width() - SPARE_BITS);
        bits--) {
      limits.add(
          terms.binary(Operator.BVULT, counter, terms.constant(counter.width(), 1L << bits)));
    }
    return limits;
  }

  /** Keeps the guesses that hold in the samples and say something new. */
  private static void keepPromising(List<Term> guesses, Premises known, List<Valuation> samples) {
    Set<Term> distinct = new HashSet<>();
    known.state().facts().forEach(fact -> distinct.add(known.reduce(fact)));
    guesses.removeIf(it -> known.reduce(it) instanceof Constant || !distinct.add(known.reduce(it)));
    guesses.removeIf(it -> !samples.stream().allMatch(sample -> sample.holds(it)));
  }

  /**
   * The relations and bounds of some samples, weakened until they hold on every way.
   *
   * @param start where the counters began
   * @param known what need not be found again
   */
  private List<Term> fit(
      Template template,
      List<Term> space,
      List<Valuation> samples,
      Premises start,
      Premises known,
      List<Image> ways) {
    // Products are dear for both solvers, so they are left out if the counters are tied without.
    List<Term> linear = space.stream().filter(it -> !hasProduct(it)).toList();
    AffineHull plain = hull(linear, samples);
    if (linear.size() < space.size() && tiesCounters(plain, linear)) {
      List<Term> facts = fit(template, linear, plain, samples, start, known, ways);
      if (tiesCounters(plain, linear)) {
        return facts;
      }
    }
    return fit(template, space, hull(space, samples), samples, start, known, ways);
  }

  private static AffineHull hull(List<Term> space, List<Valuation> samples) {
    AffineHull hull = new AffineHull(space.size());
    samples.forEach(sample -> hull.add(point(space, sample::of)));
    return hull;
  }

  private boolean tiesCounters(AffineHull hull, List<Term> space) {
    return !hull.isEmpty()
        && IntStream.range(0, space.size())
            .allMatch(it -> !counters.all().contains(space.get(it)) || hull.hasEquationWith(it));
  }

  private List<Term> fit(
      Template template,
      List<Term> space,
      AffineHull hull,
      List<Valuation> samples,
      Premises start,
      Premises known,
      List<Image> ways) {
    List<Term> bounds = comparisons(template);
    for (int i = 0; i < space.size(); i++) {
      if (counters.all().contains(space.get(i))
          && (thorough || hull.isEmpty() || !hull.hasEquationWith(i))) {
        bounds.addAll(limits(space.get(i), start));
      }
    }
    keepPromising(bounds, known, samples);
    while (true) {
      List<Term> guess = guess(hull, space, bounds, TRIED_FACTOR_BITS);
      Optional<Function<Term, BigInteger>> breaking = Optional.empty();
      for (int i = 0; i < ways.size() && breaking.isEmpty(); i++) {
        breaking = breaking(ways.get(i), terms.and(guess));
      }
      if (breaking.isEmpty()) {
        List<Term> facts = guess(hull, space, bounds, FACTOR_BITS);
        return hull.isEmpty() ? facts : withoutIdleCongruences(facts, hull, space, known);
      }
      Function<Term, BigInteger> values = breaking.get();
      hull.add(point(space, values));
      bounds.removeIf(bound -> values.apply(bound).signum() == 0);
    }
  }

  /**
   * A congruence that the rest implies does harm. It is solved for a field, as {@code size[2:0] ==
   * (n + 1)[2:0]} would be, and the bounds of the counter can then no longer be read off.
   */
  private List<Term> withoutIdleCongruences(
      List<Term> facts, AffineHull hull, List<Term> space, Premises known) {
    for (AffineHull.Relation relation : hull.relations()) {
      Term congruence = formula(relation, space);
      if (relation.bits() > 0 && facts.remove(congruence)) {
        Term broken = terms.and(terms.and(facts), terms.not(congruence));
        if (known.mayAllow(known.reduce(broken))) {
          facts.add(congruence);
        }
      }
    }
    return facts;
  }

  private static BigInteger[] point(List<Term> space, Function<Term, BigInteger> values) {
    return space.stream().map(values).toArray(BigInteger[]::new);
  }

  /** The values at the end of a way in a case where a formula fails there, if it can. */
  private Optional<Function<Term, BigInteger>> breaking(Image way, Term formula) {
    Term failure = terms.and(way.condition(), terms.not(way.reduce(formula)));
    return way.premises().allow(failure)
        ? way.premises().example(failure).map(model -> it -> model.of(way.reduce(it)))
        : Optional.empty();
  }

  private List<Term> guess(AffineHull hull, List<Term> space, List<Term> bounds, int factorBits) {
    if (hull.isEmpty()) {
      return new ArrayList<>(List.of(terms.bool(false)));
    }
    List<Term> guess = new ArrayList<>(bounds);
    for (AffineHull.Relation relation : hull.relations()) {
      boolean plain =
          relation.factors().stream()
              .allMatch(it -> it.abs().shiftRight(it.getLowestSetBit()).bitLength() <= factorBits);
      if (plain && counts(space.get(relation.last()))) {
        guess.add(formula(relation, space));
      }
    }
    return guess;
  }

  /**
   * The positive terms against the negative ones. An equation gets so many bits that none wraps.
   */
  private Term formula(AffineHull.Relation relation, List<Term> space) {
    List<BigInteger> factors = relation.factors();
    BigInteger[] largest = {
      relation.constant().max(BigInteger.ZERO), relation.constant().negate().max(BigInteger.ZERO)
    };
    BigInteger[] constants = largest.clone();
    for (int i = 0; i < factors.size(); i++) {
      int side = factors.get(i).signum() < 0 ? 1 : 0;
      largest[side] =
          largest[side].add(factors.get(i).abs().multiply(Values.ones(space.get(i).width())));
    }
    int width = relation.bits() > 0 ? relation.bits() : largest[0].max(largest[1]).bitLength();
    Term[] sums = {terms.constant(width, constants[0]), terms.constant(width, constants[1])};
    for (int i = 0; i < factors.size(); i++) {
      Term value = terms.resize(space.get(i), width, false);
      Term multiple =
          terms.binary(Operator.BVMUL, value, terms.constant(width, factors.get(i).abs()));
      int side = factors.get(i).signum() < 0 ? 1 : 0;
      sums[side] = terms.binary(Operator.BVADD, sums[side], multiple);
    }
    return terms.equal(sums[0], sums[1]);
  }
}
