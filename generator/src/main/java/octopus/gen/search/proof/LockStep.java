package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;

/**
 * Proves acceptance in one walk where the parse graphs have one shape: paired states read the same
 * bits, and branch on those bits alone by the very same guards. That is what is left after most
 * edits to a program, such as to its names, its fields or its metadata. No store matters then, so
 * no formula says more than that the buffers are equal, and no solver is asked.
 */
public final class LockStep {
  private final Problem problem;
  private final Terms terms;
  private final Progress progress;
  private boolean alike = true;

  private LockStep(Problem problem, Progress progress) {
    this.progress = progress;
    this.problem = problem;
    this.terms = problem.terms();
  }

  /** A proof, or nothing if the claim is about outputs or the shapes differ anywhere. */
  public static Optional<Evidence> prove(Problem problem, Progress progress) {
    return problem.claim().bothAccept().isTrue() && problem.claim().bothReject().isTrue()
        ? new LockStep(problem, progress).walk()
        : Optional.empty();
  }

  private Optional<Evidence> walk() {
    Set<Template> templates = Reachable.from(List.of(Template.INITIAL), this::successors);
    if (!alike) {
      return Optional.empty();
    }
    List<Evidence.Tgf> tgfs = new ArrayList<>();
    for (Template template : templates) {
      tgfs.add(new Evidence.Tgf(template, List.of(), equalBuffers(template)));
    }
    return Optional.of(new Evidence.Proof(tgfs));
  }

  /** The walk goes no further once a step is unlike. */
  private List<Template> successors(Template template) {
    progress.poll();
    List<Template> targets = new ArrayList<>();
    alike = alike && (template.isFinal() || stepsAlike(template, targets));
    return targets;
  }

  /** Whether both sides take the same branch on any bits, and end together. Adds the targets. */
  private boolean stepsAlike(Template template, List<Template> targets) {
    State left = problem.left().state(template.left());
    State right = problem.right().state(template.right());
    if (left.needs() != right.needs()
        || left.consumes() != right.consumes()
        || !left.choices().isEmpty()
        || !right.choices().isEmpty()) {
      return false;
    }
    List<Term> guards = guards(left);
    if (!guards.equals(guards(right))) {
      return false;
    }
    int rest = Math.max(template.leftLength(), left.needs()) - left.consumes();
    for (int branch = 0; branch < guards.size(); branch++) {
      int leftTarget = left.target(branch);
      int rightTarget = right.target(branch);
      if (leftTarget != rightTarget
          && (Automaton.isFinal(leftTarget) || Automaton.isFinal(rightTarget))) {
        return false;
      }
      int length = leftTarget == Automaton.REJECT ? 0 : rest;
      if (!guards.get(branch).isFalse()) {
        targets.add(new Template(leftTarget, rightTarget, length, length));
      }
    }
    return true;
  }

  /**
   * The guards in terms of the bits that are read, up to one that always holds. One that needs the
   * old store keeps a variable of its own side, and so is unlike any of the other side's.
   */
  private List<Term> guards(State state) {
    List<Term> guards = new ArrayList<>();
    Substitution fired = null;
    for (State.Branch branch : state.branches()) {
      if (branch.guard().isTrue()) {
        break;
      }
      if (fired == null) {
        Term window = state.needs() == 0 ? null : terms.window(state.needs());
        fired = new Substitution(terms, state.fire(terms, Map.of(), window, List.of(), it -> true));
      }
      guards.add(fired.apply(branch.guard()));
    }
    guards.add(terms.bool(true));
    return guards;
  }

  private List<Term> equalBuffers(Template template) {
    int length = template.leftLength();
    return length == 0 || template.isFinal()
        ? List.of()
        : List.of(terms.equal(Side.LEFT.buffer(terms, length), Side.RIGHT.buffer(terms, length)));
  }
}
