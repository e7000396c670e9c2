package octopus.gen.trusted.translate.value;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.translate.type.Type;

/**
 * A call of something that has no body, with its arguments evaluated.
 *
 * @param passed in the order in which they were evaluated
 * @param unshown the type arguments that are not simply the type of an argument or of the result
 * @param result the type of what it returns
 */
public record ExternCall(
    Signature signature, List<Passed> passed, List<Type> unshown, Type result, Position position) {
  public String name() {
    return signature.name();
  }

  /** The values in the order of the parameters, however the call names them. */
  public List<Value> values() {
    List<Value> values = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      for (Passed argument : passed) {
        if (argument.parameter().name().equals(parameter.name())) {
          values.add(argument.value());
        }
      }
    }
    return values;
  }
}
