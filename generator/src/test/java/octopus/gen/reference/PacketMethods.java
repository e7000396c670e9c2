package octopus.gen.reference;

import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Signature;

/** The methods of {@code packet_in} and {@code packet_out}. */
final class PacketMethods {
  private PacketMethods() {}

  static Value call(Signature method, Expression.Call call, Scope scope) {
    Machine machine = scope.machine();
    switch (method.name()) {
      case "length" -> {
        return Value.of(Type.Bits.WORD, machine.length() / 8);
      }
      case "lookahead" -> {
        Type type = Declarations.type(call.typeArguments().get(0), scope);
        return machine.isSupposing() ? Values.undefined(type, false) : machine.peek(type, 0);
      }
      case "advance" ->
          machine.consume(
              checked(
                  Expressions.as(Type.Bits.WORD, call.arguments().get(0).value(), scope), machine));
      case "extract" -> extract(method, call, scope);
      case "emit" -> emit(Expressions.value(call.arguments().get(0).value(), scope), machine);
      default -> throw new IllegalArgumentException("no method " + method.name());
    }
    return Value.Token.NOTHING;
  }

  private static void emit(Value data, Machine machine) {
    if (data instanceof Value.Braces list) {
      list.parts().forEach(part -> emit(part, machine));
    } else if (!data.type().is(Type.Kind.HEADER)) {
      ((Value.Compound) data).parts().forEach(part -> emit(part, machine));
    } else if (((Value.Compound) data).valid().holds()) {
      machine.emitted.append(Values.serialised(data));
    }
  }

  private static void extract(Signature method, Expression.Call call, Scope scope) {
    Place header = null;
    Ending.Rejected full = null;
    Value length = Value.of(Type.Bits.WORD, 0);
    for (int i = 0; i < call.arguments().size(); i++) {
      Expression argument = call.arguments().get(i).value();
      if (!Calls.isWritten(Calls.parameterOf(method.parameters(), call.arguments(), i))) {
        length = Expressions.as(Type.Bits.WORD, argument, scope);
      } else if (argument instanceof Expression.DontCare) {
        header = new Place.Nowhere(Declarations.type(call.typeArguments().get(0), scope));
      } else if (isFull(argument, scope)) {
        // The length is evaluated before a full stack rejects.
        full = new Ending.Rejected("StackOutOfBounds");
      } else {
        header = Expressions.place(argument, scope);
      }
    }
    if (full != null) {
      throw full;
    }
    Machine machine = scope.machine();
    Type type = header.get().type();
    long varbits = checked(length, machine);
    machine.require(type.size(false) + varbits);
    if (type.size(false) + varbits > type.size(true)) {
      throw new Ending.Rejected("HeaderTooShort");
    }
    header.assign(machine.peek(type, (int) varbits));
    header.extracted();
    machine.consume(type.size(false) + varbits);
  }

  /** Whether this is the {@code next} of a full stack, or a member of that. */
  private static boolean isFull(Expression header, Scope scope) {
    if (!(header instanceof Expression.Member member)) {
      return false;
    } else if (!member.name().equals("next")) {
      return isFull(member.target(), scope);
    }
    Value.Compound stack =
        (Value.Compound) scope.machine().supposing(() -> Expressions.value(member.target(), scope));
    return stack.type().isStack() && stack.nextIndex() == stack.parts().size();
  }

  private static long checked(Value length, Machine machine) {
    long bits = length.number().longValueExact();
    if (machine.isBmv2() && bits % 8 != 0) {
      throw new Ending.Rejected("ParserInvalidArgument");
    }
    return bits;
  }
}
