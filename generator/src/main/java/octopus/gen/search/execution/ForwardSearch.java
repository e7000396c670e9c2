package octopus.gen.search.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import octopus.gen.search.product.Product;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Executes paths, the short and the novel first, and asks at the end of each whether the claim can
 * fail.
 *
 * <p>A path is novel if few before it came to its pair of states, or came there with its value of
 * some counter, or with as many steps of one that is no number (best-first width search: Lipovetzky
 * and Geffner, 2017). So a loop that counts is followed round after round along one path, and not
 * along all. Each path that is taken up also goes on to an end, the quickest way, because most
 * differences show only there.
 */
public final class ForwardSearch {
  /**
   * How many parts of the claim give a candidate at one end. Once the sides are out of step, all
   * fail.
   */
  private static final int FAILURES = 4;

  /** How many parts of a claim take about as long as the rest of a step. */
  private static final int PARTS_PER_STEP = 50;

  /** How many assignments do. A state that extracts into a stack has some for each element. */
  private static final int ASSIGNMENTS_PER_STEP = 8;

  /**
   * A failure over more symbols than this is a sum over many rounds. Each is harder to refute than
   * the last, so after one is refuted, the next that is tried has half as many symbols again.
   */
  private static final int FEW_SYMBOLS = 6;

  private record Waiting(SymbolicPath path, long cost, int steps, boolean novel, int number)
      implements Comparable<Waiting> {
    @Override
    public int compareTo(Waiting other) {
      int order = Long.compare(cost, other.cost);
      return order != 0 ? order : Integer.compare(number, other.number);
    }
  }

  private final Product product;
  private final Terms terms;
  private final Executor executor;
  private final Queue<Waiting> waiting = new PriorityQueue<>();
  private final Map<List<Integer>, Integer> visits = new HashMap<>();
  private int mostSymbolsRefuted;
  private int paths;
  private long work;

  /** A search among the packets that begin with {@code prefix}. */
  public ForwardSearch(Product product, Solver solver, Packet prefix) {
    this.product = product;
    this.terms = product.problem().terms();
    this.executor = new Executor(product, solver);
    Offset zero = Offset.zero(terms);
    Head start = new Head(Automaton.START, zero, zero, zero, Head.Status.RUNNING);
    PathCondition assumed =
        new PathCondition(new Queries(terms, solver), Chain.empty()).assuming(product.assumed());
    SymbolicPath path =
        new SymbolicPath(
            start,
            start,
            new PersistentStore(),
            assumed,
            SymbolicPacket.beginning(terms, prefix),
            Chain.empty(),
            Map.of());
    waiting.add(new Waiting(path, 0, 0, true, paths++));
  }

  public boolean isExhausted() {
    return waiting.isEmpty();
  }

  /** The steps so far, with the large ones weighed up; the solver counts its own. */
  public long work() {
    return work + executor.assignments() / ASSIGNMENTS_PER_STEP;
  }

  /**
   * Takes one path a step further, and gives the ways in which the claim may fail where it stood.
   *
   * @param horizon a path that needs this many bits is dropped
   * @param truncated whether packets on which a side runs short are wanted too
   */
  public List<Candidate> advance(int horizon, boolean truncated) {
    Waiting taken = waiting.remove();
    SymbolicPath path = taken.path();
    List<Candidate> found = new ArrayList<>();
    work++;
    if (Math.max(fewestBits(path.left()), fewestBits(path.right())) >= horizon) {
      return found;
    }
    boolean whole =
        Automaton.isFinal(path.left().state()) && Automaton.isFinal(path.right().state());
    boolean ended = path.left().hasEnded() && path.right().hasEnded();
    if (whole) {
      addEnded(path, found);
    } else if (truncated
        && (ended || taken.novel())
        && product.purpose() != Product.Purpose.DECIDE_UNTRUNCATED) {
      addTruncated(path, found);
    }
    if (!ended) {
      enqueue(taken, executor.successors(path));
    }
    return found;
  }

  private static long fewestBits(Head head) {
    return head.needed().fixed();
  }

  private void enqueue(Waiting parent, List<SymbolicPath> successors) {
    int quickest = 0;
    for (int i = 1; i < successors.size(); i++) {
      quickest =
          stepsToAccept(successors.get(i)) < stepsToAccept(successors.get(quickest)) ? i : quickest;
    }
    for (int i = 0; i < successors.size(); i++) {
      SymbolicPath path = successors.get(i);
      int steps = parent.steps() + 1;
      long seen = visit(path);
      long cost = (steps + Math.max(0, fewestBits(path.left())) / Integer.SIZE) * seen * seen;
      waiting.add(
          new Waiting(
              path,
              i == quickest ? Math.min(cost, parent.cost() + 1) : cost,
              steps,
              seen == 1,
              paths++));
    }
  }

  private int stepsToAccept(SymbolicPath path) {
    return executor.program(Side.LEFT).stepsToAccept(path.left().state())
        + executor.program(Side.RIGHT).stepsToAccept(path.right().state());
  }

  /** Counts a visit, and gives the count of the path's rarest feature. */
  private int visit(SymbolicPath path) {
    int left = place(path.left());
    int right = place(path.right());
    int lag =
        path.left().cursor().isComparable(path.right().cursor())
            ? Long.signum(path.left().cursor().fixed() - path.right().cursor().fixed())
            : 2;
    int rarest = visits.merge(List.of(left, right, lag), 1, Integer::sum);
    for (Map.Entry<Variable, Integer> counter : path.rounds().entrySet()) {
      Term value = path.store().valueOf(counter.getKey());
      int progress = value instanceof Constant ? -1 - value.id() : counter.getValue();
      List<Integer> feature = List.of(left, right, lag, counter.getKey().id(), progress);
      rarest = Math.min(rarest, visits.merge(feature, 1, Integer::sum));
    }
    return rarest;
  }

  private static int place(Head head) {
    return 2 * head.state() + (head.status() == Head.Status.RUNNING ? 0 : 1);
  }

  private void addEnded(SymbolicPath path, List<Candidate> found) {
    if (path.left().state() != Automaton.ACCEPT || path.right().state() != Automaton.ACCEPT) {
      addFailures(path, required(path, false), terms.bool(true), found);
      return;
    }
    Term level = path.left().cursor().equalTo(terms, path.right().cursor());
    addFailures(path, required(path, false), terms.not(level), found);
    addFailures(path, required(path, true), level, found);
  }

  /** The packet may end where each side that is running still waits. */
  private void addTruncated(SymbolicPath path, List<Candidate> found) {
    Term required = required(path, false);
    List<Term> waits = new ArrayList<>();
    for (Side side : Side.values()) {
      if (!path.head(side).hasEnded() && !required.isTrue()) {
        Offset awaited = executor.awaited(path, side);
        if (awaited.fixed() == path.head(side).cursor().fixed()) {
          return;
        }
        waits.add(path.left().needed().before(terms, awaited));
        waits.add(path.right().needed().before(terms, awaited));
      }
    }
    addFailures(path, required, terms.and(waits), found);
  }

  /** What is asked if the runs end here; one that has not accepted rejects. */
  private Term required(SymbolicPath path, boolean level) {
    return product.required(
        new Template(outcome(path.left()), outcome(path.right()), 0, level ? 0 : 1));
  }

  private static int outcome(Head head) {
    return head.state() == Automaton.ACCEPT ? Automaton.ACCEPT : Automaton.REJECT;
  }

  /** Those that apply no unknown function come first. */
  private void addFailures(SymbolicPath path, Term required, Term provided, List<Candidate> found) {
    if (required.isTrue() || provided.isFalse()) {
      return;
    }
    work += required.conjuncts().size() / PARTS_PER_STEP;
    List<Term> plain = new ArrayList<>();
    List<Term> applying = new ArrayList<>();
    for (Term part : new Substitution(terms, path.store()).apply(required).conjuncts()) {
      (terms.functions(part).isEmpty() ? plain : applying).add(part);
    }
    plain.addAll(applying);
    SymbolicPath there = plain.isEmpty() ? null : path.when(provided);
    for (int i = 0; there != null && i < plain.size() && found.size() < FAILURES; i++) {
      Term failure = terms.not(plain.get(i));
      int symbols = terms.variables(failure).size();
      if (symbols > FEW_SYMBOLS && 2 * symbols < 3 * mostSymbolsRefuted) {
        continue;
      }
      if (there.when(failure) != null) {
        found.add(there.candidate(terms, failure));
      } else {
        mostSymbolsRefuted = Math.max(mostSymbolsRefuted, symbols);
      }
    }
  }
}
