package octopus.gen.trusted.read.p4;

import java.util.HashSet;
import java.util.Set;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/**
 * Knows Tofino's architectures by what they declare, so that a program implies the same target as
 * source, after preprocessing and as IR.
 */
final class Architectures {
  private Architectures() {}

  /** Refuses a program that has included no architecture for its {@code main}. */
  static void requireSome(Program program) {
    Set<String> names = new HashSet<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Instantiation main
          && main.name().equals("main")
          && main.type() instanceof TypeReference.Named type
          && !names.contains(type.name())) {
        throw new Refusal(type.position(), "'" + type.name() + "' is not declared");
      }
      names.add(declaration.name());
    }
  }

  /** The target that the program is for, which is the one it was read for if that fits. */
  static @Nullable Target implied(Program program, @Nullable Target readFor) {
    Set<String> names = new HashSet<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Aggregate
          || declaration instanceof Declaration.Prototype) {
        names.add(declaration.name());
      }
    }
    if (!names.contains("IngressParserT")
        || !names.contains("ingress_intrinsic_metadata_t")
        || !names.contains("ingress_intrinsic_metadata_for_tm_t")) {
      return null;
    }
    boolean second = readFor == Target.TOFINO2 || names.contains("ghost_intrinsic_metadata_t");
    return second ? Target.TOFINO2 : Target.TOFINO;
  }
}
