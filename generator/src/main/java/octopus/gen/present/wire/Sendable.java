package octopus.gen.present.wire;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Makes a counterexample's packet one that can be sent. Each change is replayed, and is kept only
 * if both sides take the same paths as before and the same outputs still differ.
 */
public final class Sendable {
  /**
   * How many assignments and firings the replays may take in all. That is some hundred changes for
   * the largest parsers, and a few tenths of a second.
   */
  private static final int STEPS = 1_000_000;

  /** Writing so many bits of a long varbit takes as long as an assignment. */
  private static final int BITS_PER_STEP = 1024;

  private final Problem problem;
  private final Counterexample plain;
  private final List<Term> failed = new ArrayList<>();
  private final int stepsOfReplay;
  private Counterexample current;
  private int steps;

  private Sendable(Problem problem, Counterexample plain) {
    this.problem = problem;
    this.plain = plain;
    this.current = plain;
    Valuation last = Run.finalValues(plain.left(), plain.right());
    for (Claim.Output output : problem.claim().outputs()) {
      if (!last.holds(output.agrees())) {
        failed.add(output.agrees());
      }
    }
    this.stepsOfReplay = steps(plain.left()) + steps(plain.right());
  }

  /**
   * A difference on a valid packet, as far as there is one near the given counterexample.
   *
   * @param independent whether a difference is there whatever the unknown functions give
   */
  public static Counterexample of(
      Problem problem, Counterexample plain, Predicate<Counterexample> independent) {
    return filled(problem, plain, true, independent);
  }

  /** The same, for a difference that has to keep its place in the source. */
  public static Counterexample onSamePaths(
      Problem problem, Counterexample plain, Predicate<Counterexample> independent) {
    return filled(problem, plain, false, independent);
  }

  private static Counterexample filled(
      Problem problem, Counterexample plain, boolean mend, Predicate<Counterexample> independent) {
    try {
      Counterexample filled = new Sendable(problem, plain).filled();
      Counterexample mended = mend ? ReceivablePacket.of(problem, filled) : null;
      if (mended != null) {
        Counterexample valid = new Sendable(problem, mended).filled();
        if (independent.test(valid)) {
          return valid;
        }
      }
      return filled.packet().hex().equals(plain.packet().hex()) || independent.test(filled)
          ? filled
          : plain;
    } catch (RuntimeException e) {
      // Neither a timeout nor a fault in here may lose a difference that was found.
      return plain;
    }
  }

  private Counterexample filled() {
    Draft draft = new Draft(plain.packet(), packet -> adopts(packet, plain.initial()));
    List<Layer> layers = UsualValues.of(draft, ExpectedProtocols.of(problem, plain));
    if (!layers.isEmpty()) {
      LengthsAndChecksums.of(draft, layers);
      tellLength(draft.packet());
    }
    return current;
  }

  /** To the parsers {@code length()} is an input like any other, but a target gives the truth. */
  private void tellLength(Packet packet) {
    for (Side side : Side.values()) {
      for (Legend.Input input : problem.side(side).legend().inputs()) {
        if (input.path().equals("length()")) {
          Map<Variable, BigInteger> initial = new TreeMap<>(plain.initial());
          BigInteger bytes = BigInteger.valueOf(packet.length() / 8);
          initial.put(input.variable(), Values.truncate(bytes, input.variable().width()));
          adopts(packet, initial);
          return;
        }
      }
    }
  }

  private boolean adopts(Packet packet, Map<Variable, BigInteger> initial) {
    if (steps > STEPS) {
      return false;
    }
    steps += stepsOfReplay;
    Term assumed = problem.claim().assume();
    Optional<Counterexample> again = problem.replay(packet, initial, plain);
    if (again.isEmpty()
        || !isSame(again.get())
        || (assumed != null && !new Valuation(initial).holds(assumed))) {
      return false;
    }
    current = again.get();
    return true;
  }

  private boolean isSame(Counterexample other) {
    boolean truncated = plain.left().truncated() || plain.right().truncated();
    if ((truncated && other.packet().length() != plain.packet().length())
        || !samePath(plain.left(), other.left())
        || !samePath(plain.right(), other.right())) {
      return false;
    }
    if (!failed.isEmpty()) {
      Valuation last = Run.finalValues(other.left(), other.right());
      for (Term agrees : failed) {
        if (last.holds(agrees)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean samePath(Run one, Run other) {
    if (one.end() != other.end() || one.path().size() != other.path().size()) {
      return false;
    }
    for (int i = 0; i < one.path().size(); i++) {
      if (one.path().get(i).branch() != other.path().get(i).branch()) {
        return false;
      }
    }
    return true;
  }

  private static int steps(Run run) {
    int steps = 0;
    for (Run.Firing firing : run.path()) {
      // Each branch that is tried is a step too: a select may have thousands.
      steps += 2 + Math.max(0, firing.branch());
      for (Variable written : firing.written().keySet()) {
        steps += 1 + written.width() / BITS_PER_STEP;
      }
    }
    return steps;
  }
}
