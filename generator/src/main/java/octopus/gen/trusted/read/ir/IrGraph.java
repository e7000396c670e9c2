package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One file's nodes by their numbers. p4c writes a node in full once, anywhere, and elsewhere by its
 * number alone. A file can therefore describe a cycle, or a tree far larger than itself, so the
 * walk over it is bounded here.
 */
final class IrGraph {
  private static final int MAX_DEPTH = 1_000;
  private static final int MAX_VISITS = 3_000_000;

  /** The IR has no positions but its file. */
  final Position position;

  private final Map<Integer, JsonObject> nodes;
  private final Set<Integer> ambiguous;
  private final List<JsonObject> calls = new ArrayList<>();
  private int visits;

  /** The names of all annotations, also of those that the tree does not keep. */
  final Set<String> annotationNames = new HashSet<>();

  IrGraph(Position position, JsonObject root) {
    this.position = position;
    this.nodes = new HashMap<>();
    this.ambiguous = new HashSet<>();
    index(root);
  }

  /** The same nodes, for another walk. */
  IrGraph(IrGraph walked) {
    this.position = walked.position;
    this.nodes = walked.nodes;
    this.ambiguous = walked.ambiguous;
  }

  private void index(@Nullable Object value) {
    if (value instanceof JsonObject object) {
      if (object.find("Node_ID") instanceof Integer id
          && !isReference(object)
          && nodes.putIfAbsent(id, object) != null) {
        ambiguous.add(id);
      }
      if ("MethodCallExpression".equals(object.find("Node_Type"))) {
        calls.add(object);
      } else if ("Annotation".equals(object.find("Node_Type"))
          && object.find("name") instanceof String name) {
        annotationNames.add(name);
      }
      for (int i = 0; i < object.size(); i++) {
        index(object.value(i));
      }
    } else if (value instanceof List<?> list) {
      for (Object element : list) {
        index(element);
      }
    }
  }

  /** Every call in the file, those in controls included. */
  List<IrNode> calls() {
    List<IrNode> all = new ArrayList<>(calls.size());
    for (JsonObject call : calls) {
      all.add(new IrNode(this, call, 0));
    }
    return all;
  }

  private static boolean isReference(JsonObject object) {
    return object.find("Node_Type") == null;
  }

  /** The node that is written in full, for one that may be only its number. */
  JsonObject resolve(JsonObject object) {
    return isReference(object) && object.find("Node_ID") instanceof Integer id ? find(id) : object;
  }

  private JsonObject find(int id) {
    JsonObject node = nodes.get(id);
    if (node == null) {
      throw new Refusal(position, "the IR refers to node " + id + ", which it does not have");
    }
    if (ambiguous.contains(id)) {
      throw new Refusal(position, "the IR refers by number to more than one node " + id);
    }
    return node;
  }

  void visit(int depth) {
    if (depth > MAX_DEPTH) {
      throw new Refusal(
          position,
          "the IR has a cycle, or nests deeper than the limit of " + MAX_DEPTH + " nodes");
    }
    spend(1);
  }

  /** A node counts once, and a large integer once for each digit. */
  void spend(int count) {
    visits += count;
    if (visits > MAX_VISITS) {
      throw new Refusal(
          position,
          "the IR, with its repeats, has more than the limit of " + MAX_VISITS + " nodes");
    }
  }
}
