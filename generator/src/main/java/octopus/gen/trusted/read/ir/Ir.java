package octopus.gen.trusted.read.ir;

import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Program;
import org.jspecify.annotations.Nullable;

/** p4c's IR as a program. */
public final class Ir {
  private static final String HOW_TO_MAKE_IR =
      "give the P4_16 source, what p4c-bm2-ss makes of it, or IR from: p4test --toJSON FILE";

  private Ir() {}

  /** Reads the JSON of the named file, or throws a {@link Refusal}. */
  public static Program read(String file, @Nullable Object json) {
    Position position = Position.of(file);
    if (json instanceof JsonObject object) {
      IrNode root = new IrNode(new IrGraph(position, object), object, 0);
      if (root.is("P4Program")) {
        return new Program(position, IrDeclarations.of(root.nodes("objects")));
      }
    }
    throw new Refusal(
        position,
        "this JSON is not p4c's IR or BMv2's: it has no P4Program node, nor parsers",
        HOW_TO_MAKE_IR);
  }
}
