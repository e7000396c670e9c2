package octopus.gen.trusted.translate.lower;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/**
 * A parser that a program gives to its architecture.
 *
 * @param name by which {@code --parser} picks it
 * @param slot the parser type of the package's parameter that it is given for, if that is known
 * @param userTypes the names of the user's types, as the slot writes them
 * @param ports those that a {@code @default_portmap} gives it; null if none does
 */
record TopParser(
    String name,
    Declaration.Parser declaration,
    List<TypeReference> typeArguments,
    List<Argument> arguments,
    Declaration.@Nullable Prototype slot,
    Set<String> userTypes,
    @Nullable Set<Integer> ports) {

  /**
   * Whether its place in a package shows the {@code inout} parameter at an index to be the user's
   * and not the architecture's. A generic parser type leaves the user's types open.
   */
  boolean isUserMetadata(int index) {
    return slot != null
        && index < slot.parameters().size()
        && slot.parameters().get(index).type() instanceof TypeReference.Named named
        && userTypes.contains(named.name());
  }

  /** Whether its slot, or the architecture's metadata that it takes, is named for the egress. */
  boolean isEgress() {
    return isSlotFor("egress")
        || parameterOf("egress_intrinsic_metadata_t") != null
        || parameterOf("psa_egress_parser_input_metadata_t") != null;
  }

  private boolean isSlotFor(String gress) {
    return slot != null && slot.name().toLowerCase(Locale.ROOT).contains(gress);
  }

  Gress gress() {
    boolean ingress = isSlotFor("ingress");
    return isEgress()
        ? Gress.EGRESS
        : ingress || parameterOf(Wire.INTRINSIC) != null ? Gress.INGRESS : Gress.BOTH;
  }

  /** The name of its parameter of a type, if it has one. */
  @Nullable String parameterOf(String type) {
    for (Parameter parameter : declaration.parameters()) {
      if (parameter.type() instanceof TypeReference.Named named && named.name().equals(type)) {
        return parameter.name();
      }
    }
    return null;
  }

  boolean isPlain() {
    return arguments.isEmpty() && typeArguments.isEmpty();
  }

  TopParser numbered(int number) {
    return new TopParser(
        name + "#" + number, declaration, typeArguments, arguments, slot, userTypes, ports);
  }
}
