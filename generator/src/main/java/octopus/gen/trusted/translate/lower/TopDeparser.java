package octopus.gen.trusted.translate.lower;

import java.util.List;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** A control that a program gives to its architecture, and that is given a {@code packet_out}. */
public record TopDeparser(
    Declaration.Control declaration, List<TypeReference> typeArguments, List<Argument> arguments) {

  static boolean emits(Declaration.@Nullable Prototype head) {
    return head != null
        && head.parameters().stream()
            .anyMatch(
                it ->
                    it.type() instanceof TypeReference.Named type
                        && type.name().equals("packet_out"));
  }

  public String name() {
    return declaration.name();
  }

  /** Whether its name says all about it. */
  public boolean isPlain() {
    return typeArguments.isEmpty() && arguments.isEmpty();
  }
}
