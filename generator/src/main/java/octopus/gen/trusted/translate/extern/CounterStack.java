package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Memory;

/**
 * The values that Tofino 2 has saved beneath its parser counter. A saved value may be tied to the
 * counter, and then goes up and down with it. What else happens to a tied value is unknown, and so
 * is what a pop finds below the values that were pushed and still fit.
 */
final class CounterStack {
  private static final int DEPTH = 4;

  /** Enough to tell apart what any one run does to the stack. */
  private static final int BELOW = 64;

  private final Terms terms;
  private final Memory memory;

  /** The last that was pushed comes first. A parser that never pops keeps none of them. */
  private final List<Variable> values = new ArrayList<>();

  private final List<Variable> tied = new ArrayList<>();

  /** Whether each place holds a value that was pushed. */
  private final List<Variable> held = new ArrayList<>();

  /** An unknown function of all that has fallen off the bottom, or has been sought below it. */
  private final Variable below;

  CounterStack(Memory memory, String path) {
    this.terms = memory.terms();
    this.memory = memory;
    this.below = cleared(path + ".$below", BELOW);
    for (int i = 0; i < DEPTH; i++) {
      values.add(cleared(path + ".$saved" + i, Byte.SIZE));
      tied.add(cleared(path + ".$tied" + i, Term.BOOLEAN));
      held.add(cleared(path + ".$held" + i, Term.BOOLEAN));
    }
  }

  private Variable cleared(String name, int width) {
    Variable variable = memory.store().scratch(name, width);
    memory.initialise(
        variable, width == Term.BOOLEAN ? terms.bool(false) : terms.constant(width, 0));
    return variable;
  }

  List<Variable> values() {
    return values;
  }

  /** The counter has changed by so much. */
  void follow(Term change) {
    Term allTied = terms.bool(true);
    for (int i = 0; i < DEPTH; i++) {
      Term value = memory.read(values.get(i));
      Term isTied = memory.read(tied.get(i));
      Term followed = terms.binary(Operator.BVADD, value, change);
      Term moved = terms.ite(allTied, followed, unknown("increment", value, change));
      memory.write(values.get(i), terms.ite(isTied, moved, value));
      allTied = terms.and(allTied, isTied);
    }
  }

  /** The counter has been loaded anew, by {@code set} or {@code push}. */
  void loaded(String method, Term before, Term after) {
    for (int i = 0; i < DEPTH; i++) {
      Term value = memory.read(values.get(i));
      Term moved = unknown(method, value, before, after);
      memory.write(values.get(i), terms.ite(memory.read(tied.get(i)), moved, value));
    }
  }

  void push(Term count, Term ties) {
    deepen(memory.read(held.get(DEPTH - 1)), "push", memory.read(values.get(DEPTH - 1)));
    shift(values, count, true);
    shift(tied, ties, true);
    shift(held, terms.bool(true), true);
  }

  /** Gives the counter's new value. */
  Term pop(Term count) {
    Term empty = terms.not(memory.read(held.get(0)));
    deepen(empty, "pop", count);
    Term top = terms.ite(empty, unknown("pop", memory.read(below)), memory.read(values.get(0)));
    shift(values, terms.constant(Byte.SIZE, 0), false);
    shift(tied, terms.bool(false), false);
    shift(held, terms.bool(false), false);
    return top;
  }

  private void deepen(Term condition, String method, Term value) {
    Term old = memory.read(below);
    Term next = terms.apply("ParserCounter." + method + "() below", BELOW, List.of(old, value));
    memory.write(below, terms.ite(condition, next, old));
  }

  private void shift(List<Variable> stack, Term incoming, boolean down) {
    Term next = incoming;
    for (int i = 0; i < DEPTH; i++) {
      Variable place = stack.get(down ? i : DEPTH - 1 - i);
      Term old = memory.read(place);
      memory.write(place, next);
      next = old;
    }
  }

  private Term unknown(String method, Term... arguments) {
    return terms.apply("ParserCounter." + method + "() stack", Byte.SIZE, List.of(arguments));
  }
}
