package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Calls of externs that have no model, as unknown functions that both sides share.
 *
 * <p>There is one hidden state for them all, since one extern may act on another. A call maps that
 * state and its arguments to the next state, of which each of its results is a further function.
 * Whatever real externs do in a finite run is one choice of these functions: let a state number the
 * calls so far, with their arguments.
 */
final class UnknownCalls {
  /** Enough to number the calls of any run. */
  private static final int STATE_WIDTH = 64;

  private final Terms terms;
  private final Memory memory;
  private final Conversions conversions;
  private final Places places;
  private final Set<String> callees = new LinkedHashSet<>();
  private @Nullable Variable hidden;
  private int incomplete;

  UnknownCalls(Memory memory, Conversions conversions, Places places) {
    this.terms = memory.terms();
    this.memory = memory;
    this.conversions = conversions;
    this.places = places;
  }

  /** What has been called, in the order in which it was met. */
  Set<String> callees() {
    return callees;
  }

  /**
   * Runs a call.
   *
   * @param callee what messages call it, such as {@code Hash.get()}; each function's name begins so
   * @param owner the instance whose method it is, if any
   * @param exposed the state of modelled instances that the call can see and change
   */
  Value call(
      String callee, Value.@Nullable ExternObject owner, ExternCall call, List<Variable> exposed) {
    callees.add(callee);
    boolean pure = has(call, "pure");
    CallShape shape = shapeOf(callee, owner, call);
    for (Variable variable : exposed) {
      shape.word("$state" + variable.width()).terms().add(memory.read(variable));
    }
    if (!shape.isComplete()) {
      // What cannot be told may differ, so no other call shares this one's function.
      shape.word("$" + memory.store().error.role() + ++incomplete);
    }
    String function = shape.text();
    List<Term> arguments = new ArrayList<>();
    arguments.add(pure ? terms.constant(STATE_WIDTH, 0) : memory.read(hidden()));
    arguments.addAll(shape.terms());
    Term state = terms.apply(function, STATE_WIDTH, arguments);
    if (!pure && !has(call, "noSideEffects")) {
      memory.write(hidden(), state);
    }
    for (int i = 0; i < exposed.size(); i++) {
      memory.write(
          exposed.get(i), result(function + " > $state" + i, exposed.get(i).width(), state));
    }
    for (Passed argument : call.passed()) {
      if (argument.place() != null) {
        String name = function + " > " + argument.parameter().name();
        places.write(argument.place(), result(name, argument.type(), state));
      }
    }
    if (call.result() == Type.Simple.VOID) {
      return Value.Word.NOTHING;
    }
    if (!call.result().isData()) {
      throw Refusal.unsupported(call.position(), "an extern that returns " + call.result());
    }
    return result(function + " > $result", call.result(), state);
  }

  private static CallShape shapeOf(
      String callee, Value.@Nullable ExternObject owner, ExternCall call) {
    CallShape shape = new CallShape().word(callee);
    if (owner != null) {
      shape.value(owner);
    }
    for (Type argument : call.unshown()) {
      shape.word("<").type(argument);
    }
    // In the order of the parameters, however the call names them.
    for (Parameter parameter : call.signature().parameters()) {
      for (Passed argument : call.passed()) {
        if (argument.parameter().name().equals(parameter.name())) {
          shape.word(parameter.name() + (argument.isWritten() ? "&" : "") + ":");
          if (argument.isOut()) {
            shape.word("out").type(argument.type());
          } else {
            shape.value(argument.value());
          }
        }
      }
    }
    shape.word("->").type(call.result());
    return has(call, "pure") ? shape.word("@pure") : shape;
  }

  /** By the specification, these annotations say that a call does not use or change state. */
  private static boolean has(ExternCall call, String name) {
    for (Annotation annotation : call.signature().annotations()) {
      if (annotation.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** It is left out of an automaton in which no call's result is used. */
  private Variable hidden() {
    if (hidden == null) {
      hidden = memory.store().externState(STATE_WIDTH);
      memory.initialise(hidden, terms.constant(STATE_WIDTH, 0));
    }
    return hidden;
  }

  private Value.Data result(String function, Type type, Term state) {
    int[] cells = {0};
    return conversions.filled(type, width -> result(function + "." + cells[0]++, width, state));
  }

  private Term result(String function, int width, Term state) {
    Term bits = terms.apply(function, Math.max(1, width), List.of(state));
    return width == Term.BOOLEAN ? conversions.isSet(bits) : bits;
  }
}
