package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.syntax.Annotation;
import org.jspecify.annotations.Nullable;

/** The IR's annotations, in the shapes that versions of p4c have given them. */
final class Annotations {
  private static final String FIELD = "annotations";

  private Annotations() {}

  static List<Annotation> of(IrNode owner) {
    // Older versions wrap the list in an Annotations node.
    IrNode holder = !owner.has(FIELD) || owner.isList(FIELD) ? owner : owner.node(FIELD);
    List<Annotation> annotations = new ArrayList<>();
    for (IrNode node : holder.nodesIfAny(FIELD)) {
      annotations.add(new Annotation(node.name(), text(node), words(node)));
    }
    return annotations;
  }

  private static @Nullable String text(IrNode annotation) {
    List<IrNode> body = body(annotation);
    if (body.size() != 1) {
      return null;
    }
    IrNode only = body.get(0);
    return switch (only.kind()) {
      case "StringLiteral" -> only.string("value");
      case "PathExpression" -> only.node("path").name();
      case "AnnotationToken" -> only.has("constInfo") ? null : only.string("text");
      default -> null;
    };
  }

  /** An expression that p4c has parsed, and that is no literal or name, is only its kind. */
  private static List<String> words(IrNode annotation) {
    List<String> words = new ArrayList<>();
    for (IrNode part : body(annotation)) {
      String word =
          switch (part.kind()) {
            case "StringLiteral" -> part.string("value");
            case "PathExpression" -> part.node("path").name();
            case "AnnotationToken" -> part.string("text");
            case "Constant" -> part.integer("value").toString();
            default -> part.kind();
          };
      if (!word.equals(",")) {
        words.add(word);
      }
    }
    return words;
  }

  /** Newer versions hold a variant in {@code body}; older ones have a field for each case. */
  private static List<IrNode> body(IrNode annotation) {
    if (annotation.has("body") && !annotation.isList("body")) {
      return annotation.node("body").nodesIfAny("value");
    }
    List<IrNode> parsed = annotation.nodesIfAny("expr");
    return parsed.isEmpty() ? annotation.nodesIfAny("body") : parsed;
  }
}
