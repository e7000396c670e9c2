package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** The fields of a struct or a header, with the structs between them, gathered path by path. */
final class StructTree {
  private final Map<String, StructTree> fields = new LinkedHashMap<>();
  private final Identifiers names = new Identifiers();
  private final boolean ordered;
  private @Nullable String last;

  /** Null for a struct. */
  private Declaration.@Nullable Field leaf;

  /** If {@code ordered}, the leaves keep the order in which they come, as a header's must. */
  StructTree(boolean ordered) {
    this.ordered = ordered;
  }

  /** Adds a leaf, and gives its path. That is the one asked for unless it is taken. */
  List<String> add(
      List<String> wanted, Position position, List<Annotation> annotations, TypeReference type) {
    List<String> path = new ArrayList<>();
    StructTree struct = this;
    for (String step : wanted) {
      boolean inner = path.size() < wanted.size() - 1;
      StructTree next = struct.fields.get(step);
      if (inner && next != null && next.leaf == null && (!ordered || step.equals(struct.last))) {
        path.add(step);
      } else {
        next = new StructTree(ordered);
        struct.last = struct.names.fresh(step);
        struct.fields.put(struct.last, next);
        path.add(struct.last);
      }
      struct = next;
    }
    struct.leaf = new Declaration.Field(position, annotations, type, path.get(path.size() - 1));
    return path;
  }

  /** Declares it, after the structs in it. */
  TypeReference declare(TreeMaker p4, Declaration.Aggregate.Kind kind, String name, TypeSet types) {
    List<Declaration.Field> declared = new ArrayList<>();
    for (Map.Entry<String, StructTree> entry : fields.entrySet()) {
      StructTree field = entry.getValue();
      String key = entry.getKey();
      if (field.leaf == null) {
        TypeReference type = field.declare(p4, Declaration.Aggregate.Kind.STRUCT, key, types);
        declared.add(new Declaration.Field(p4.position, List.of(), type, key));
      } else {
        declared.add(field.leaf);
      }
    }
    return types.aggregate(p4, kind, name, declared);
  }
}
