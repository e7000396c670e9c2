package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.EgressMetadata;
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
      IrGraph graph = new IrGraph(position, object);
      IrNode root = new IrNode(graph, object, 0);
      if (root.is("P4Program")) {
        List<Declaration> declarations = new ArrayList<>(IrDeclarations.of(root.nodes("objects")));
        IrRecirculations.mark(graph.calls(), declarations);
        if (graph.annotationNames.contains(EgressMetadata.SHRINKS)) {
          EgressMetadata.mark(declarations);
        }
        return new Program(position, declarations);
      }
    }
    throw new Refusal(
        position,
        "this JSON is not p4c's IR or BMv2's: it has no P4Program node, nor parsers",
        HOW_TO_MAKE_IR);
  }
}
