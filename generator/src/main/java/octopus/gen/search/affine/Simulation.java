package octopus.gen.search.affine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Runs the product on random bits, and keeps some of the configurations at each template. Runs
 * begin in abstract states that the search has reached, so that no path to a loop has to be
 * guessed. The seed is fixed, and only the variables that branches and counters depend on are run.
 */
final class Simulation {
  /** Each sample past the number of dimensions halves the odds of a congruence by chance. */
  private static final int SAMPLES_OF_A_TEMPLATE = 32;

  /** How many runs begin in an abstract state. They differ in what was read before it. */
  private static final int RUNS = 12;

  /** The steps of one run: a few laps of a loop over options. */
  private static final int STEPS = 40;

  /** How many draws are tried for a variable that facts constrain. */
  private static final int DRAWS = 6;

  private final Product product;
  private final Terms terms;
  private final Counters counters;
  private final Random random = new Random(0);
  private final Map<Template, List<Valuation>> samples = new HashMap<>();
  private final Map<Template, Set<Term>> fields = new HashMap<>();

  /** Where a run is. The values are those of the stores, the inputs and the buffers. */
  private record Configuration(Template template, Map<Variable, BigInteger> values) {}

  Simulation(Product product, Counters counters) {
    this.product = product;
    this.terms = product.problem().terms();
    this.counters = counters;
  }

  /** Each also gives values to the fresh bits of the template's step. */
  List<Valuation> samples(Template template) {
    return samples.computeIfAbsent(template, unused -> new ArrayList<>());
  }

  /** Drops the samples, which say nothing of variables that have become relevant since. */
  void forget() {
    samples.values().forEach(List::clear);
    fields.clear();
  }

  /** Runs from several configurations that satisfy an abstract state. */
  void runFrom(Template template, Premises premises) {
    List<Variable> variables = new ArrayList<>(counters.relevant());
    variables.removeIf(product.mattersAt(template).negate());
    variables.addAll(product.buffersAt(template));
    Set<Variable> free = new TreeSet<>();
    for (Variable variable : variables) {
      free.addAll(terms.variables(premises.reduce(variable)));
    }
    Map<Variable, BigInteger> model = new HashMap<>();
    Valuation first = premises.example(terms.bool(true)).orElse(new Valuation(model));
    for (Variable variable : free) {
      for (Variable related : terms.variables(terms.and(premises.factsAbout(variable)))) {
        model.put(related, first.of(related));
      }
    }
    for (int i = 0; i < RUNS; i++) {
      for (Variable variable : free) {
        redraw(variable, premises.factsAbout(variable), model);
      }
      Valuation drawn = new Valuation(model);
      Map<Variable, BigInteger> values = new HashMap<>();
      for (Variable variable : variables) {
        values.put(variable, drawn.of(premises.reduce(variable)));
      }
      run(new Configuration(template, values));
    }
  }

  /** Gives a variable another value, if a few draws find one that the facts allow. */
  private void redraw(Variable variable, List<Term> facts, Map<Variable, BigInteger> model) {
    Term all = terms.and(facts);
    for (int i = 0; i < DRAWS; i++) {
      BigInteger old = model.getOrDefault(variable, BigInteger.ZERO);
      model.put(variable, draw(variable.width()));
      if (new Valuation(model).holds(all)) {
        return;
      }
      model.put(variable, old);
    }
  }

  /** A run that ends goes back to where it last read something, and reads something else. */
  private void run(Configuration start) {
    Configuration at = start;
    Configuration lastRead = null;
    Map<Template, Integer> visits = new HashMap<>();
    for (int i = 0; i < STEPS && at != null; i++) {
      Template template = at.template();
      if (template.isFinal() || product.required(template).isFalse()) {
        at = lastRead;
        continue;
      }
      Valuation before = withFreshBits(at);
      if (!fields(template).isEmpty()) {
        lastRead = at;
        visits.clear();
      }
      // Further laps on which nothing is read tell nothing new.
      if (visits.merge(template, 1, Integer::sum) <= 2) {
        keep(template, before);
      }
      at = next(at, before);
    }
  }

  /** When there is no more room, a new sample takes the place of one that is drawn by lot. */
  private void keep(Template template, Valuation sample) {
    List<Valuation> kept = samples(template);
    if (kept.size() < SAMPLES_OF_A_TEMPLATE) {
      kept.add(sample);
    } else {
      kept.set(random.nextInt(kept.size()), sample);
    }
  }

  private Valuation withFreshBits(Configuration at) {
    Map<Variable, BigInteger> values = new HashMap<>(at.values());
    for (Variable fresh : product.step(at.template()).freshVariables()) {
      values.put(fresh, draw(fresh.width()));
    }
    for (Term field : fields(at.template())) {
      Slice slice = Slice.of(field);
      BigInteger others =
          values
              .getOrDefault((Variable) slice.base(), BigInteger.ZERO)
              .andNot(Values.ones(slice.width()).shiftLeft(slice.low()));
      values.put((Variable) slice.base(), others.or(draw(slice.width()).shiftLeft(slice.low())));
    }
    return new Valuation(values);
  }

  /** The slices of a step's leap that go into relevant variables. */
  private Set<Term> fields(Template template) {
    Set<Term> found = fields.get(template);
    if (found == null) {
      found = new TreeSet<>();
      Step step = product.step(template);
      for (Map.Entry<Variable, Term> update : step.updates().entrySet()) {
        if (counters.relevant().contains(update.getKey())) {
          found.addAll(Leaves.of(update.getValue()));
        }
      }
      found.removeIf(leaf -> !Slice.of(leaf).base().equals(step.bits()));
      fields.put(template, found);
    }
    return found;
  }

  private Configuration next(Configuration at, Valuation before) {
    Step step = product.step(at.template());
    Map<Variable, BigInteger> values = new HashMap<>(at.values());
    for (Map.Entry<Variable, Term> update : step.updates().entrySet()) {
      if (counters.relevant().contains(update.getKey())) {
        values.put(update.getKey(), before.of(update.getValue()));
      }
    }
    Valuation after = new Valuation(values);
    Template target = step.successor(taken(step.left(), after), taken(step.right(), after));
    product.buffers(step, target).forEach((buffer, bits) -> values.put(buffer, before.of(bits)));
    return new Configuration(target, values);
  }

  private static int taken(Step.Move move, Valuation after) {
    for (Step.Way way : move.ways()) {
      if (after.holds(way.guard())) {
        return way.target();
      }
    }
    throw new IllegalStateException("the ways of a state leave a case out");
  }

  /** Often a constant that some guard looks for, or a length that is soon over. */
  private BigInteger draw(int width) {
    List<BigInteger> constants = counters.constants(width);
    int bits = Math.max(1, width);
    return switch (random.nextInt(4)) {
      case 0 -> constants.isEmpty() ? small(bits) : constants.get(random.nextInt(constants.size()));
      case 1 -> small(bits);
      default -> new BigInteger(bits, random);
    };
  }

  private BigInteger small(int bits) {
    return new BigInteger(Math.min(bits, 3), random);
  }
}
