package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;

/** The built-in methods of headers, unions and stacks, and the sizes of types. */
final class Methods {
  private Methods() {}

  static Value call(Expression.Member method, List<Argument> arguments, Scope scope) {
    if (method.name().contains("SizeIn")) {
      Type type =
          scope.named(method.target()) instanceof Type named
              ? named
              : Expressions.typeOf(method.target(), scope);
      int bits = type.size(method.name().startsWith("max"));
      return Value.of(Type.Simple.INTEGER, method.name().endsWith("Bits") ? bits : (bits + 7) / 8);
    }
    Place place = Expressions.place(method.target(), scope);
    switch (method.name()) {
      case "isValid" -> {
        return isValid(place.compound());
      }
      case "setValid" -> place.assign(validated(place.compound(), scope.machine()));
      case "setInvalid" -> place.assign(place.compound().invalidated());
      case "push_front" -> shift(place, Expressions.value(arguments.get(0).value(), scope).asInt());
      case "pop_front" -> shift(place, -Expressions.value(arguments.get(0).value(), scope).asInt());
      default -> throw new IllegalArgumentException("no method " + method.name());
    }
    return Value.Token.NOTHING;
  }

  private static Value isValid(Value.Compound value) {
    if (value.type().is(Type.Kind.HEADER)) {
      return value.valid();
    }
    return value.parts().stream()
        .map(member -> ((Value.Compound) member).valid())
        .reduce(Value.of(false), (one, other) -> Operators.binary(BinaryOperator.OR, one, other));
  }

  private static Value validated(Value.Compound header, Machine machine) {
    Value kept =
        machine.setValidClears() && !header.valid().holds() ? Values.zero(header.type()) : header;
    return ((Value.Compound) kept).withValidity(Value.of(true));
  }

  /** Moves a stack's elements towards its end, or its front if the count is negative. */
  private static void shift(Place place, int count) {
    Value.Compound stack = place.compound();
    int size = stack.parts().size();
    List<Value> moved = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      moved.add(
          i - count >= 0 && i - count < size
              ? stack.parts().get(i - count)
              : ((Value.Compound) stack.parts().get(i)).invalidated());
    }
    int nextIndex = Math.max(0, Math.min(size, stack.nextIndex() + count));
    place.store(new Value.Compound(stack.type(), moved, stack.valid(), nextIndex));
  }
}
