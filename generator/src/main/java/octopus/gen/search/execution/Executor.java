package octopus.gen.search.execution;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.solver.Solver;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Takes a path one step further. The side that is behind goes first, so the two read the same
 * symbols. Where their cursors are different terms, the path forks on how those compare: a length
 * that one side gets wrong is a fork on which they are not equal.
 */
final class Executor {
  /** The most bits that one loop may skip: twice the longest IP packet. */
  private static final int LONGEST_SKIP = 1 << 20;

  /**
   * How many distances are tried at which a read overlaps bits that are held. One usually shows a
   * fault.
   */
  private static final int OVERLAPS = 3;

  private final Terms terms;
  private final ControlGraph left;
  private final ControlGraph right;
  private long assignments;

  Executor(Product product, Solver solver) {
    this.terms = product.problem().terms();
    this.left = new ControlGraph(product, solver, Side.LEFT);
    this.right = new ControlGraph(product, solver, Side.RIGHT);
  }

  ControlGraph program(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** How many assignments the states that it has fired have. */
  long assignments() {
    return assignments;
  }

  /** Where the bits end for which a side that is running waits. */
  Offset awaited(SymbolicPath path, Side side) {
    Head head = path.head(side);
    return head.cursor().plus(program(side).state(head.state()).needs());
  }

  /** What follows a path on which a side is still running. */
  List<SymbolicPath> successors(SymbolicPath path) {
    List<SymbolicPath> next = new ArrayList<>();
    Side looping = null;
    for (Side side : Side.values()) {
      Head head = path.head(side);
      if (loopAt(path, side) != null) {
        looping = looping == null ? side : looping;
      } else if (!head.hasEnded() && program(side).state(head.state()).needs() == 0) {
        fire(path, side, null, next);
        return next;
      }
    }
    if (looping != null) {
      // The other side catches up first, while that takes no solver.
      if (isBehind(path, looping.other()) && loopAt(path, looping.other()) == null) {
        read(path, looping.other(), next);
      } else {
        accelerate(path, looping, requireNonNull(loopAt(path, looping)), next);
      }
    } else if (path.left().hasEnded() || path.right().hasEnded()) {
      read(path, path.left().hasEnded() ? Side.RIGHT : Side.LEFT, next);
    } else if (path.left().cursor().isComparable(path.right().cursor())) {
      boolean rightFirst = awaited(path, Side.RIGHT).fixed() < awaited(path, Side.LEFT).fixed();
      read(path, rightFirst ? Side.RIGHT : Side.LEFT, next);
    } else if (left.reads(path.left().state()) && right.reads(path.right().state())) {
      order(path, next);
    } else {
      read(path, left.reads(path.left().state()) ? Side.RIGHT : Side.LEFT, next);
    }
    return next;
  }

  private @Nullable CountingLoop loopAt(SymbolicPath path, Side side) {
    Head head = path.head(side);
    return head.hasEnded() || head.status() == Head.Status.ACCELERATED
        ? null
        : program(side).countingLoopAt(head.state());
  }

  /** Whether a side is running, and plainly no further than the other. */
  private static boolean isBehind(SymbolicPath path, Side side) {
    Offset own = path.head(side).cursor();
    Offset other = path.head(side.other()).cursor();
    return !path.head(side).hasEnded() && own.isComparable(other) && own.fixed() <= other.fixed();
  }

  /** Takes all the whole rounds of a loop. The last round, which leaves it, is stepped through. */
  private void accelerate(
      SymbolicPath path, Side side, CountingLoop loop, List<SymbolicPath> next) {
    Term rounds = loop.rounds(terms, new Substitution(terms, path.store()));
    repeat(path, side, loop, rounds, path.head(side).state(), next);
  }

  /**
   * Takes as one path the way into a loop and the way past it, where the second is the case of no
   * rounds. Otherwise each computed length would double the paths. Returns whether it could.
   *
   * @param path where the side has fired, and stands at the loop if {@code enters} holds
   */
  private boolean skip(
      SymbolicPath path,
      Side side,
      CountingLoop loop,
      Term enters,
      Term passes,
      List<SymbolicPath> next) {
    Term whole = loop.rounds(terms, new Substitution(terms, path.store()));
    Term rounds =
        new Sums(terms)
            .normal(terms.binary(Operator.BVADD, whole, terms.constant(whole.width(), 1)));
    Term none = terms.equal(rounds, terms.constant(rounds.width(), 0));
    SymbolicPath either = path.when(terms.or(enters, passes));
    if (either == null || either.when(terms.not(terms.equal(none, passes))) != null) {
      return false;
    }
    repeat(either, side, loop, rounds, requireNonNull(loop.exit()), next);
    return true;
  }

  private void repeat(
      SymbolicPath path,
      Side side,
      CountingLoop loop,
      Term rounds,
      int target,
      List<SymbolicPath> next) {
    Head head = path.head(side);
    Substitution store = new Substitution(terms, path.store());
    long most = LONGEST_SKIP / loop.consumes();
    Term tooMany =
        BigInteger.valueOf(most).bitLength() > rounds.width()
            ? terms.bool(false)
            : terms.binary(Operator.BVULT, terms.constant(rounds.width(), most), rounds);
    SymbolicPath starved = path.when(tooMany);
    SymbolicPath fed = starved == null ? path : path.when(terms.not(tooMany));
    if (fed != null) {
      Offset cursor = head.cursor().plus(terms, loop.consumes(), rounds);
      Head later =
          new Head(
              target,
              cursor,
              head.needing(cursor),
              head.fired().plus(terms, loop.states(), rounds),
              target == head.state() ? Head.Status.ACCELERATED : Head.Status.RUNNING);
      next.add(fed.with(side, later).with(path.store().with(loop.writes(terms, store, rounds))));
    }
    if (starved != null) {
      next.add(starved.with(side, head.with(Head.Status.STARVED)));
    }
  }

  /** Forks on which of two cursors is behind. */
  private void order(SymbolicPath path, List<SymbolicPath> next) {
    Offset leftCursor = path.left().cursor();
    Term level = leftCursor.equalTo(terms, path.right().cursor());
    SymbolicPath apart = path.when(terms.not(level));
    SymbolicPath together = apart == null ? path : path.when(level);
    if (together != null) {
      next.add(together.with(Side.RIGHT, path.right().at(leftCursor)));
    }
    for (Side side : Side.values()) {
      SymbolicPath behind =
          apart == null
              ? null
              : path.when(path.head(side).cursor().before(terms, path.head(side.other()).cursor()));
      if (behind != null) {
        read(behind, side, next);
      }
    }
  }

  /**
   * Fires a side that waits for bits. The other does not read before the earliest of their cursors.
   */
  private void read(SymbolicPath path, Side side, List<SymbolicPath> next) {
    int state = path.head(side).state();
    if (!program(side).reads(state)) {
      fire(path, side, null, next);
      return;
    }
    int needs = program(side).state(state).needs();
    for (SymbolicPath placed : placed(path, side)) {
      Offset cursor = placed.head(side).cursor();
      SymbolicPacket packet =
          placed.packet().covering(terms, earliest(placed, side), cursor, needs);
      fire(placed.with(packet), side, packet.bits(terms, cursor, needs), next);
    }
  }

  private static Offset earliest(SymbolicPath path, Side side) {
    return path.head(isBehind(path, side.other()) ? side.other() : side).cursor();
  }

  /**
   * Forks on where a cursor lies among the bits that are held, until it is comparable with them.
   */
  private List<SymbolicPath> placed(SymbolicPath path, Side side) {
    List<SymbolicPacket.Held> held = path.packet().held();
    Offset cursor = earliest(path, side);
    if (held.isEmpty() || held.get(0).start().isComparable(cursor)) {
      return List.of(path);
    }
    Offset end = held.get(held.size() - 1).end();
    List<SymbolicPath> places = new ArrayList<>();
    Term within = cursor.before(terms, end);
    Valuation example = path.condition().example(within);
    SymbolicPath beyond = example == null ? path : path.when(terms.not(within));
    if (beyond != null) {
      places.add(beyond.with(path.packet().passed()));
    }
    for (int tried = 1; example != null; tried++) {
      Offset place =
          end.plus(
              example
                  .of(cursor.beyond(terms, end))
                  .subtract(example.of(end.beyond(terms, cursor)))
                  .longValue());
      Term there = cursor.equalTo(terms, place);
      SymbolicPath moved = path.with(path.condition().assuming(there));
      for (Side either : Side.values()) {
        Head head = path.head(either);
        if (head.cursor().isComparable(cursor)) {
          moved = moved.with(either, head.at(place.plus(head.cursor().fixed() - cursor.fixed())));
        }
      }
      places.add(moved);
      within = terms.and(within, terms.not(there));
      example = tried < OVERLAPS ? path.condition().example(within) : null;
    }
    return places;
  }

  private void fire(SymbolicPath path, Side side, @Nullable Term bits, List<SymbolicPath> next) {
    Head head = path.head(side);
    ControlGraph program = program(side);
    State state = program.state(head.state());
    assignments += state.assignments().size();
    List<Variable> chosen = new ArrayList<>();
    Chain<Candidate.Pick> picks = path.picks();
    for (State.Choice choice : state.choices()) {
      Term firing = head.fired().term(terms);
      String name = side + " choice " + chosen.size() + " in " + firing.id();
      Variable symbol = terms.variable(Role.FRESH, name, choice.variable().width());
      chosen.add(symbol);
      picks = picks.with(new Candidate.Pick(side, firing, choice.variable(), symbol));
    }
    Map<Variable, Integer> rounds = path.rounds();
    for (Variable counter : program.counters(head.state())) {
      if (head.status() != Head.Status.ACCELERATED) {
        rounds = new HashMap<>(rounds);
        rounds.put(counter, 1 + rounds.getOrDefault(counter, 0));
      }
    }
    PersistentStore store =
        path.store().with(program.fire(head.state(), path.store(), bits, chosen));
    SymbolicPath fired =
        new SymbolicPath(
            path.left(), path.right(), store, path.condition(), path.packet(), picks, rounds);
    branch(fired, side, next);
  }

  /** Takes each way out of the state that a side has fired. */
  private void branch(SymbolicPath fired, Side side, List<SymbolicPath> next) {
    Head head = fired.head(side);
    State state = program(side).state(head.state());
    Substitution after = new Substitution(terms, fired.store());
    List<Step.Way> ways = new ArrayList<>(program(side).ways(head.state()));
    List<SymbolicPath> taken = new ArrayList<>();
    for (Step.Way into : List.copyOf(ways)) {
      CountingLoop loop =
          into.target() == head.state() ? null : program(side).countingLoopAt(into.target());
      for (int i = 0; loop != null && i < ways.size(); i++) {
        Step.Way past = ways.get(i);
        if (Objects.equals(loop.exit(), past.target())
            && skip(
                fired.with(side, head.after(state, into.target())),
                side,
                loop,
                after.apply(into.guard()),
                after.apply(past.guard()),
                taken)) {
          ways.removeAll(List.of(into, past));
          break;
        }
      }
    }
    for (Step.Way way : ways) {
      Term guard = after.apply(way.guard());
      SymbolicPath onward = fired.when(guard);
      if (onward != null) {
        taken.add(pinned(onward, guard).with(side, head.after(state, way.target())));
      }
    }
    // The guard of an only way follows from what is known already.
    next.addAll(taken.size() == 1 ? List.of(taken.get(0).with(fired.condition())) : taken);
  }

  /**
   * Puts into the counters the values that a guard fixes, so that a total of listed lengths is a
   * number.
   */
  private SymbolicPath pinned(SymbolicPath path, Term guard) {
    if (path.rounds().isEmpty() || !Equations.mayBeSolved(guard)) {
      return path;
    }
    Equations fixed = new Equations(terms, guard);
    Map<Variable, Term> values = new HashMap<>();
    for (Variable counter : path.rounds().keySet()) {
      if (fixed.apply(path.store().valueOf(counter)) instanceof Constant value) {
        values.put(counter, value);
      }
    }
    return path.with(path.store().with(values));
  }
}
