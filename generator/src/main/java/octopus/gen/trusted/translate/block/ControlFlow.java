package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import org.jspecify.annotations.Nullable;

/** Joins the blocks of a parser by branches, and ends its runs. */
public final class ControlFlow {
  private final Terms terms;
  private final Memory memory;
  private final Behaviours target;

  public final Block accept;
  final Block reject;

  private int blocks;
  private boolean inControl;

  /** Whether the parse ends after the state that is being run; null if it cannot. */
  private @Nullable Variable ending;

  /** What copies arguments out of the sub-parsers that are running, the innermost last. */
  private final List<Runnable> copiesOut = new ArrayList<>();

  /** What is still to be done to the blocks, once their terms are over the store. */
  final List<Consumer<List<Block>>> completions = new ArrayList<>(0);

  public ControlFlow(Memory memory, Behaviours target) {
    this.terms = memory.terms();
    this.memory = memory;
    this.target = target;
    this.accept = new Block("accept", true, null, memory.position());
    this.reject = new Block("reject", true, null, memory.position());
  }

  /** Asks for something to be done to all the blocks that can be reached, the start first. */
  public void completeWith(Consumer<List<Block>> completion) {
    completions.add(completion);
  }

  /** From here on a control runs. It reads no packet, so all of it is folded into one block. */
  public void enterControl() {
    inControl = true;
  }

  public boolean inControl() {
    return inControl;
  }

  /** Moves on to a blank block, in which what is read can guard a branch as it is. */
  public void settle() {
    if (inControl) {
      return;
    } else if (memory.isFolding()) {
      throw new Memory.NeedsBlock();
    }
    if (memory.current == memory.start || !memory.current.isBlank()) {
      Block next = successor();
      jump(next);
      memory.current = next;
    }
  }

  /** A block that the current one alone will lead to. */
  public Block successor() {
    return counted(new Block(memory.current.state, false, memory.current, memory.position()));
  }

  /** A block of the current P4 state at which paths will join. */
  public Block junction() {
    return counted(new Block(memory.current.state, false, null, memory.position()));
  }

  /** The first block of a P4 state. */
  public Block entry(String state, Position declared) {
    return counted(new Block(state, true, null, declared));
  }

  private Block counted(Block block) {
    if (++blocks > Bounds.BLOCKS) {
      throw Bounds.exceeded(
          memory.position(), "the number of states, with calls inlined,", Bounds.BLOCKS);
    }
    return block;
  }

  /** Goes on in another block, once the current one has its branches. */
  public void resume(Block block) {
    memory.current = block;
  }

  /** Adds a branch to the current block, which must be blank unless the guard is constant. */
  public void branch(Term guard, Block next) {
    if (inControl) {
      throw Refusal.unsupported(memory.position(), "a statement that can stop a deparser");
    } else if (memory.isFolding()) {
      throw new Memory.NeedsBlock();
    }
    List<Block.Edge> edges = memory.current.edges;
    if (!guard.isFalse() && (edges.isEmpty() || !edges.get(edges.size() - 1).guard().isTrue())) {
      edges.add(new Block.Edge(guard, next, memory.position(), ""));
    }
    // A block that nothing leads to is still run, and its loops must end too.
    memory.leadsTo(next);
  }

  /** Runs what adds the current block's branch for a case of a {@code select}, and names that. */
  public void ofCase(String keyset, Runnable branching) {
    List<Block.Edge> edges = memory.current.edges;
    int index = edges.size();
    branching.run();
    if (index < edges.size()) {
      Block.Edge added = edges.get(index);
      edges.set(index, new Block.Edge(added.guard(), added.target(), added.position(), keyset));
    }
  }

  public void jump(Block next) {
    branch(terms.bool(true), next);
  }

  /** Ends the current block by rejecting with an error. */
  public void fail(String error) {
    fail(Codes.term(terms, error));
  }

  private void fail(Term code) {
    copyOut();
    memory.write(memory.store().error, code);
    if (target.has(Behaviour.REJECT_ACCEPTS)) {
      Term none = terms.equal(code, Codes.term(terms, "NoError"));
      if (!(none instanceof Constant)) {
        settle();
      }
      if (none.isTrue()) {
        memory.departs(target.name() + " ends the parse here with no error, so the packet goes on");
      }
      branch(none, accept);
    }
    jump(reject);
  }

  /** Adds a branch that rejects with an error. */
  public void branchToFailure(Term guard, Term code) {
    Block from = memory.current;
    Block failure = successor();
    branch(guard, failure);
    memory.current = failure;
    fail(code);
    memory.current = from;
  }

  /** Has the run accept once the rest of its state's statements have run. */
  public void acceptAfterState() {
    if (ending == null) {
      ending = memory.store().scratch(memory.state() + ".$ending", Term.BOOLEAN);
      memory.initialise(ending, terms.bool(false));
    }
    memory.write(ending, terms.bool(true));
  }

  /** A state's statements have run. On some targets the parse can end before the next one's. */
  public void leaveState() {
    copyOut();
    if (ending != null) {
      settle();
      acceptIf(memory.read(ending));
      ending = null;
    }
  }

  /** Accepts if a condition holds, also from a sub-parser whose arguments have been copied out. */
  public void acceptIf(Term condition) {
    settle();
    branch(condition, accept);
    Block next = successor();
    jump(next);
    memory.current = next;
  }

  /** Gives a warning if the current block can be reached. */
  public void warn(String message) {
    memory.current.warning = new Warning(memory.position(), message);
  }

  /** Rejects with an error unless the condition holds. */
  public void require(Term condition, String error) {
    require(condition, Codes.term(terms, error));
  }

  /** The same, for an error that is computed. */
  public void require(Term condition, Term code) {
    if (!condition.isTrue()) {
      settle();
      branchToFailure(terms.not(condition), code);
      Block next = successor();
      jump(next);
      memory.current = next;
    }
  }

  /** Runs a sub-parser whose arguments must be copied out wherever the run can end. */
  public void copyingOut(Runnable copy, Runnable body) {
    copiesOut.add(copy);
    try {
      body.run();
    } finally {
      copiesOut.remove(copiesOut.size() - 1);
    }
  }

  /** The caller's variables are out of a sub-parser's sight, so copying early changes nothing. */
  public void copyOut() {
    for (int i = copiesOut.size() - 1; i >= 0; i--) {
      copiesOut.get(i).run();
    }
  }
}
