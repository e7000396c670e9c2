package octopus.gen.reference;

import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The externs that have a model, and the unknown function that stands for any other. */
final class Externs {
  private static final Type SUM = new Type.Bits(16, false);

  private Externs() {}

  /** Runs an extern function or method, in a scope that has its parameters. */
  static Value call(@Nullable Instance instance, Signature signature, Scope scope) {
    List<Value> arguments =
        signature.parameters().stream().map(each -> place(each, scope).get()).toList();
    if (instance != null) {
      return instance.closure.declaration().name().equals("InternetChecksum")
          ? checksum(instance, signature.name(), arguments, scope.machine())
          : unknown(instance.prefix, signature, arguments, scope);
    }
    switch (signature.name()) {
      case "verify" -> {
        if (!arguments.get(0).holds()) {
          Value error = arguments.get(1);
          throw new Ending.Rejected(((Type.Enumeration) error.type()).members().get(error.asInt()));
        }
      }
      case "assert", "assume" -> {
        if (!arguments.get(0).holds()) {
          throw new Ending.Rejected("SwitchAborts");
        }
      }
      case "static_assert" -> {
        return arguments.get(0);
      }
      default -> {
        return unknown("", signature, arguments, scope);
      }
    }
    return Value.Token.NOTHING;
  }

  private static Place place(Parameter parameter, Scope scope) {
    return (Place) scope.find(parameter.name(), false);
  }

  private static Value checksum(
      Instance unit, String method, List<Value> arguments, Machine machine) {
    if (unit.sum == null) {
      // BMv2 clears the sum only when the program is loaded.
      unit.sum = machine.isBmv2() ? Values.undefined(SUM, false) : Value.of(SUM, 0);
    }
    switch (method) {
      case "clear" -> unit.sum = Value.of(SUM, 0);
      case "set_state" -> unit.sum = arguments.get(0);
      case "get_state" -> {
        return unit.sum;
      }
      case "get" -> {
        return Operators.unary(UnaryOperator.COMPLEMENT, unit.sum);
      }
      case "add", "subtract" -> {
        String data = Values.serialised(arguments.get(0));
        int sum = unit.sum.asInt();
        for (int i = 0; i < data.length(); i += 16) {
          sum += Integer.parseInt(data, i, i + 16, 2) ^ (method.equals("add") ? 0 : 0xffff);
          sum = (sum & 0xffff) + (sum >> 16);
        }
        unit.sum = Value.of(SUM, sum);
      }
      default -> throw new IllegalArgumentException("no method " + method);
    }
    return Value.Token.NOTHING;
  }

  /** Each result depends on this call and on all before it. */
  private static Value unknown(
      String instance, Signature signature, List<Value> arguments, Scope scope) {
    Machine machine = scope.machine();
    machine.history =
        Objects.hash(machine.history, instance, signature.name(), arguments.toString());
    for (Parameter parameter : signature.parameters()) {
      if (Calls.isWritten(parameter)) {
        Place place = place(parameter, scope);
        place.assign(machine.world.result(machine.history++, place.get().type()));
      }
    }
    return machine.world.result(machine.history, Declarations.type(signature.result(), scope));
  }
}
