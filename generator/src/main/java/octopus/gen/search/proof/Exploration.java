package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import octopus.gen.search.affine.AffineAnalysis;
import octopus.gen.search.affine.Counters;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Candidates;
import octopus.gen.search.domain.FlagJoin;
import octopus.gen.search.domain.GuardedJoin;
import octopus.gen.search.domain.Join;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.solver.Solver;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The paper's work list, over formulas that may be weaker than the paper's. If the list runs out
 * with no alarm, its nodes are a proof.
 */
public final class Exploration {
  /** How many partitions one template may have: one for each index of the longest usual stack. */
  private static final int PARTITIONS = 256;

  /** After this many expansions a node may only lose conjuncts. Nested loops need a dozen. */
  private static final int EXPANSIONS_BEFORE_WIDENING = 30;

  /** The nodes of one template. */
  private static final class Place {
    final List<Node> apart = new ArrayList<>(0);
    final Map<List<Term>, Node> merged = new HashMap<>(2);
  }

  private final Product product;
  private final Terms terms;
  private final Solver solver;
  private final Candidates candidates;
  private final Lemmas lemmas;
  private final Precision precision;
  private final Frame frame;
  private final Sums sums;

  /** Null unless the precision relates counters and the automata have some. */
  private final @Nullable AffineAnalysis affine;

  private final Counters counters;
  private boolean looseCounter;
  private boolean looseCounterDecides;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Template, Place> places = new HashMap<>();
  private final WorkList work;
  private final List<Alarm> alarms = new ArrayList<>();
  private final Set<Alarm> raised = new HashSet<>();

  /** A frame with parts needs a precision that keeps no ways apart. */
  Exploration(
      Product product,
      Solver solver,
      Candidates candidates,
      Lemmas lemmas,
      Precision precision,
      Frame frame) {
    this.product = product;
    this.terms = product.problem().terms();
    this.solver = solver;
    this.candidates = candidates;
    this.lemmas = lemmas;
    this.precision = precision;
    this.frame = frame;
    this.sums = new Sums(terms);
    this.counters = new Counters(product.problem());
    this.affine =
        precision.relatesCounters() && !counters.isEmpty()
            ? new AffineAnalysis(product, counters, precision.correlates())
            : null;
    this.work = new WorkList(product);
    Node root = create(Template.INITIAL, AbstractState.TOP.and(terms, List.of(product.assumed())));
    root.distance = 0;
    root.depth = 0;
    root.open = frame.all();
    raise(root, null, premises(root, root.state), root.open);
  }

  public int size() {
    return nodes.size();
  }

  /** Every alarm so far, in the order in which they arose. */
  public List<Alarm> alarms() {
    return alarms;
  }

  /**
   * Whether the precision relates no counters, and a join has left one with no tie to the other
   * side. That matters if a branch depends on it, or once there is an alarm.
   */
  boolean lacksCounters() {
    return looseCounterDecides || (looseCounter && !alarms.isEmpty());
  }

  boolean hasCounters() {
    return !counters.isEmpty();
  }

  /** The template of the node that is expanded next, if there is one. */
  @Nullable Template upcoming() {
    return work.upcoming();
  }

  /** Expands the next node that is nearer than {@code horizon} bits; false if there is none. */
  public boolean advance(int horizon) {
    for (Node node = work.next(); node != null; node = work.next()) {
      if (node.distance < horizon) {
        expand(node);
        return true;
      }
    }
    return false;
  }

  public Evidence.Proof proof() {
    List<List<Term>> known = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      AbstractState state =
          affine == null ? node.state : Phrasing.withoutIdleSums(terms, premises(node, node.state));
      known.add(state.conjuncts(terms));
    }
    Phrasing phrasing = new Phrasing(terms, sums, known);
    List<Evidence.Tgf> tgfs = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      List<Term> facts = new ArrayList<>();
      if (node.template.isFinal()) {
        facts.addAll(product.required(node.template).conjuncts());
      } else if (!node.isRoot()) {
        facts.addAll(phrasing.of(known.get(node.number())));
        facts.add(frame.closed(node.open));
        facts.removeIf(Term::isTrue);
      }
      tgfs.add(new Evidence.Tgf(node.template, node.state.exists(), facts));
    }
    return new Evidence.Proof(tgfs);
  }

  private void expand(Node node) {
    node.expansions++;
    Premises premises = premises(node, node.state);
    if (node.joined) {
      raise(node, null, premises, node.open);
      noteLooseCounters(node);
    }
    BitSet touched = frame.openDuring(product.step(node.template), node.open);
    if (!touched.equals(node.open)) {
      premises = premises(node, frame.reopened(node.state, node.open, touched));
    }
    Successors successors =
        new Successors(product, node.template, premises, precision, candidates, affine);
    for (Successors.Possible way : successors.possible()) {
      if (way.target().equals(Template.INITIAL)) {
        continue;
      }
      if (way.target().isFinal() && product.required(way.target()) instanceof Constant) {
        arrive(node, way, AbstractState.TOP, touched, List.of(finalNode(way.target())));
        continue;
      }
      Place place = place(way.target());
      boolean apart = !way.target().isFinal() && place.apart.size() < precision.keptApart();
      boolean exact = precision.keepsLostBits() && (apart || way.target().isFinal());
      UnaryOperator<List<Term>> holding = formulas -> successors.thoseThatHold(way, formulas);
      Predicate<Variable> matters = product.mattersAt(way.target());
      BitSet open =
          frame.size() > 0 && product.bothMatter(way.target())
              ? frame.stillOpen(
                  touched, matters.and(product.isReadAt(way.target()).negate()), holding)
              : frame.all();
      AbstractState known =
          successors.after(
              way,
              it -> matters.test(it) && !frame.hides(it, open),
              lemmas.at(way.target()),
              exact);
      List<Node> cover =
          way.target().isFinal()
              ? List.of(finalNode(way.target()))
              : cover(place, way.target(), known);
      if (cover.isEmpty()) {
        cover =
            List.of(
                apart
                    ? keepApart(place, way.target(), known)
                    : merge(place, node, way, known, open, holding));
      }
      arrive(node, way, known, open, cover);
    }
  }

  private void noteLooseCounters(Node node) {
    if (affine == null) {
      for (Variable loose : counters.loose(node.state, product.mattersAt(node.template))) {
        looseCounter = true;
        looseCounterDecides |= product.decidesAt(node.template).test(loose);
      }
    }
  }

  private void arrive(
      Node source, Successors.Possible way, AbstractState known, BitSet open, List<Node> targets) {
    for (Node target : targets) {
      Node.Edge edge = target.edgeFrom(source, way.guard());
      target.distance = Math.min(target.distance, source.distance + product.leap(source.template));
      target.depth = Math.min(target.depth, source.depth + 1);
      raise(target, edge, premises(target, known), open);
    }
  }

  /** Nothing follows a final template, so its formula is simply what agreement asks of it. */
  private Node finalNode(Template template) {
    List<Node> only = place(template).apart;
    if (only.isEmpty()) {
      only.add(create(template, AbstractState.TOP));
    }
    return only.get(0);
  }

  /** Nodes that were kept apart and together cover the knowledge, or none. */
  private List<Node> cover(Place place, Template template, AbstractState known) {
    if (place.apart.isEmpty()) {
      return List.of();
    }
    Premises premises = premises(template, known);
    boolean quantified = false;
    for (Node node : place.apart) {
      boolean binds = !node.state.exists().isEmpty();
      if (binds ? node.state.equals(known) : premises.imply(node.state)) {
        return List.of(node);
      }
      quantified |= binds;
    }
    if (!quantified) {
      return List.of();
    }
    List<Term> formulas = new ArrayList<>();
    for (Node node : place.apart) {
      formulas.add(terms.and(node.state.conjuncts(terms)));
    }
    return solver.impliesOneOf(terms.and(known.conjuncts(terms)), formulas)
        ? place.apart
        : List.of();
  }

  private Node keepApart(Place place, Template template, AbstractState known) {
    Node node = create(template, known);
    place.apart.add(node);
    return node;
  }

  /**
   * {@code stillTrue} picks the formulas that hold after the step, though {@code known} may not say
   * so.
   */
  private Node merge(
      Place place,
      Node source,
      Successors.Possible way,
      AbstractState arriving,
      BitSet open,
      UnaryOperator<List<Term>> stillTrue) {
    List<Term> key = partition(place, way.target(), arriving);
    Node node = place.merged.get(key);
    if (node == null) {
      node = create(way.target(), arriving);
      node.open = open;
      place.merged.put(key, node);
      return node;
    }
    widen(node, open);
    AbstractState known = frame.reopened(arriving, open, node.open);
    if (affine != null && node.isReachedOnlyBy(source, way.guard())) {
      // Nothing meets here, and a join with what an earlier lap brought would only lose relations.
      if (!known.equals(node.state)) {
        node.state = known;
        enqueue(node);
      }
    } else if (!premises(node, known).imply(node.state)) {
      AbstractState fuller = known.and(terms, stillTrue.apply(lostFrom(node, known)));
      Premises added = premises(node, fuller);
      if (fuller.equals(known) || !added.imply(node.state)) {
        node.state = joined(node, added, key);
        node.joined = true;
        enqueue(node);
      }
    }
    return node;
  }

  /**
   * Ways into a template are merged only if they have the same key, for as long as keys are few.
   */
  private List<Term> partition(Place place, Template template, AbstractState arriving) {
    List<Term> key = candidates.indicesIn(template, arriving);
    key.addAll(sums.owed(arriving.bindings()));
    boolean room = place.merged.size() < PARTITIONS * precision.effort();
    return room || place.merged.containsKey(key) ? key : List.of();
  }

  /** Opens at a node the parts of the frame that are open on a new way into it. */
  private void widen(Node node, BitSet open) {
    BitSet either = (BitSet) node.open.clone();
    either.or(open);
    if (!either.equals(node.open)) {
      node.state = frame.reopened(node.state, node.open, either);
      node.open = either;
    }
  }

  /** The old conjuncts that a step may have lost only by forgetting. */
  private List<Term> lostFrom(Node node, AbstractState known) {
    if (!precision.relatesCounters()) {
      return List.of();
    }
    List<Term> lost = node.state.conjuncts(terms);
    lost.removeIf(premises(node, known)::imply);
    return lost;
  }

  private AbstractState joined(Node node, Premises added, List<Term> key) {
    Premises old = premises(node, node.state);
    Join join = new Join(terms, old, added);
    if (node.expansions >= EXPANSIONS_BEFORE_WIDENING) {
      return join.widened();
    }
    // The affine analysis says anew, and more plainly, what is worth keeping of such facts.
    Predicate<Term> idle =
        fact ->
            affine != null
                && !precision.correlates()
                && affine.computesWithCounter(fact)
                && !(node.joined && node.state.hasFact(fact));
    AbstractState shared = join.shared(candidates, product.mattersAt(node.template), idle);
    shared = shared.and(terms, join.thoseOnBoth(lemmas.at(node.template)));
    if (affine != null) {
      shared = precision.correlates() ? shared : affine.withoutProducts(shared);
      shared = shared.and(terms, affine.ofRelevant(join.commonBits()));
    }
    if (affine != null
        && (precision.correlates()
            || !counters.loose(shared, product.mattersAt(node.template)).isEmpty())) {
      Term indices = terms.and(key.stream().filter(it -> it.width() == Term.BOOLEAN).toList());
      shared =
          shared.and(
              terms, affine.join(node.template, indices, old, added, premises(node, shared)));
    }
    if (node.expansions == 0) {
      FlagJoin flags =
          new FlagJoin(terms, candidates, premises(node, shared), product.decidesAt(node.template));
      shared = shared.and(terms, flags.of(old, added));
      GuardedJoin lost = new GuardedJoin(terms, candidates, old, added, premises(node, shared));
      shared =
          shared.and(
              terms,
              precision.correlates()
                  ? lost.byCases()
                  : lost.ofLoose(product.decidesAt(node.template)));
    }
    return shared;
  }

  private Node create(Template template, AbstractState known) {
    Node node = new Node(nodes.size(), template, known);
    nodes.add(node);
    enqueue(node);
    return node;
  }

  /** A template that can never agree is in no proof, so what follows it is of no interest. */
  private void enqueue(Node node) {
    if (!node.template.isFinal() && !product.required(node.template).isFalse()) {
      work.add(node);
    }
  }

  private void raise(Node node, Node.@Nullable Edge edge, Premises premises, BitSet open) {
    for (Term conjunct : frame.unsettled(product.required(node.template), open)) {
      if (!premises.imply(conjunct)) {
        Alarm alarm = new Alarm(node, edge, terms.not(conjunct));
        if (raised.add(alarm)) {
          alarms.add(alarm);
        }
      }
    }
  }

  private Place place(Template template) {
    places.putIfAbsent(template, new Place());
    return Objects.requireNonNull(places.get(template));
  }

  private Premises premises(Node node, AbstractState state) {
    return premises(node.template, state);
  }

  private Premises premises(Template template, AbstractState state) {
    return new Premises(
        terms, solver, state, sums, affine == null ? List.of() : affine.samples(template));
  }
}
