package octopus.gen.trusted.translate.value;

import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * An evaluated argument.
 *
 * @param value what is copied in; nothing for an {@code out} parameter
 * @param place where it is copied out to; null if it is not, or if the argument is {@code _}
 * @param path of the variable, or the part of one, that it is; otherwise empty
 */
public record Passed(
    Parameter parameter,
    Type type,
    Value value,
    @Nullable Place place,
    String path,
    Position position) {
  public boolean isOut() {
    return parameter.direction() == Parameter.Direction.OUT;
  }

  public boolean isWritten() {
    return isOut() || parameter.direction() == Parameter.Direction.INOUT;
  }
}
