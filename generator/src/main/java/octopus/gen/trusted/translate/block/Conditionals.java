package octopus.gen.trusted.translate.block;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.value.Value;

/** Turns a choice between two arms into terms where it can, and into branches where it must. */
public final class Conditionals {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final boolean cutsStates;

  public Conditionals(Memory memory, ControlFlow flow, Behaviours target) {
    this.cutsStates = target.has(Behaviour.RESOLVES_STATES);
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
  }

  /**
   * Runs one of two arms. They are folded into the current block if neither they nor the condition
   * need another, and otherwise the attempt is dropped and they become branches.
   */
  public Value.Either when(
      Supplier<Term> condition, Supplier<Value> then, Supplier<Value> otherwise) {
    if (memory.isFolding()) {
      return folded(condition.get(), then, otherwise);
    }
    Position before = memory.position();
    Map<Variable, State.Assignment> writes = new LinkedHashMap<>();
    Value.Either result;
    try {
      result = memory.within(writes, () -> folded(condition.get(), then, otherwise));
    } catch (Memory.NeedsBlock e) {
      memory.backAt(before);
      flow.settle();
      result = branched(condition.get(), then, otherwise);
      memory.backAt(before);
      return result;
    }
    for (State.Assignment write : writes.values()) {
      memory.record(write);
    }
    memory.backAt(before);
    return result;
  }

  /** The same for a state's {@code if}, of which a compiler makes further states. */
  public Value.Either inState(
      Supplier<Term> condition, Supplier<Value> then, Supplier<Value> otherwise) {
    return cutsStates && !flow.inControl() && !memory.isFolding()
        ? branched(condition.get(), then, otherwise)
        : when(condition, then, otherwise);
  }

  private Value.Either folded(Term condition, Supplier<Value> then, Supplier<Value> otherwise) {
    if (condition instanceof Constant) {
      return decided(condition, then, otherwise);
    }
    Map<Variable, State.Assignment> ifTrue = new LinkedHashMap<>();
    Map<Variable, State.Assignment> ifFalse = new LinkedHashMap<>();
    Value.Either result =
        new Value.Either(condition, memory.within(ifTrue, then), memory.within(ifFalse, otherwise));
    Map<Variable, State.Assignment> either = new LinkedHashMap<>(ifTrue);
    either.putAll(ifFalse);
    for (State.Assignment last : either.values()) {
      Variable variable = last.variable();
      Term value = terms.ite(condition, after(ifTrue, variable), after(ifFalse, variable));
      memory.record(new State.Assignment(variable, value, last.position()));
    }
    return result;
  }

  private Term after(Map<Variable, State.Assignment> arm, Variable variable) {
    State.Assignment write = arm.get(variable);
    return write == null ? memory.read(variable) : write.value();
  }

  /** The arm that is never taken is still checked, and may give the result its type. */
  private Value.Either decided(Term condition, Supplier<Value> then, Supplier<Value> otherwise) {
    return condition.isTrue()
        ? new Value.Either(condition, then.get(), memory.aside(otherwise))
        : new Value.Either(condition, memory.aside(then), otherwise.get());
  }

  private Value.Either branched(Term condition, Supplier<Value> then, Supplier<Value> otherwise) {
    if (condition instanceof Constant) {
      return decided(condition, then, otherwise);
    }
    flow.copyOut();
    flow.settle();
    Block ifTrue = flow.successor();
    Block ifFalse = flow.successor();
    Block join = flow.junction();
    ifTrue.facts.add(StateFact.Plain.ARM);
    ifFalse.facts.add(StateFact.Plain.ARM);
    flow.branch(condition, ifTrue);
    flow.jump(ifFalse);
    flow.resume(ifTrue);
    Value first = then.get();
    flow.copyOut();
    flow.jump(join);
    flow.resume(ifFalse);
    Value second = otherwise.get();
    flow.copyOut();
    flow.jump(join);
    flow.resume(join);
    return new Value.Either(condition, first, second);
  }
}
