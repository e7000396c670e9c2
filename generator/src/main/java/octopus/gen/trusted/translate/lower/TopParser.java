package octopus.gen.trusted.translate.lower;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A parser that a program gives to its architecture.
 *
 * @param name by which {@code --parser} picks it
 * @param slot the parser type of the package's parameter that it is given for, if that is known
 * @param architectureTypes the types that are declared beside the slot, in a file of their own
 */
record TopParser(
    String name,
    Declaration.Parser declaration,
    List<TypeReference> typeArguments,
    List<Argument> arguments,
    Declaration.@Nullable Prototype slot,
    Set<String> architectureTypes) {

  /**
   * Whether the {@code inout} parameter at an index is the user's and not the architecture's. An
   * architecture with a generic parser type leaves the user's types open.
   */
  boolean isUserMetadata(int index, Type type) {
    if (slot == null || slot.typeParameters().isEmpty() || index >= slot.parameters().size()) {
      return !type.toString().startsWith("standard_metadata")
          && !architectureTypes.contains(type.toString());
    }
    return slot.parameters().get(index).type() instanceof TypeReference.Named named
        && slot.typeParameters().contains(named.name());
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
        name + "#" + number, declaration, typeArguments, arguments, slot, architectureTypes);
  }
}
