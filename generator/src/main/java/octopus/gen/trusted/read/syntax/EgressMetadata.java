package octopus.gen.trusted.read.syntax;

import java.util.List;

/**
 * An annotation of Tofino's compiler that may stand anywhere in a program, and bears on the header
 * of the egress's intrinsic metadata.
 */
public final class EgressMetadata {
  /** It shrinks that header to the fields which the program names. */
  public static final String SHRINKS = "egress_intrinsic_metadata_opt";

  private EgressMetadata() {}

  /** Moves the annotation to the header's fields, in a program that has it. */
  public static void mark(List<Declaration> declarations) {
    declarations.replaceAll(
        it ->
            it instanceof Declaration.Aggregate type
                    && type.name().equals("egress_intrinsic_metadata_t")
                ? type.annotating(new Annotation(SHRINKS, null), field -> true)
                : it);
  }
}
