package octopus.gen.trusted.read.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.json.JsonReader;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** A JSON object, reached at some depth of the walk. A field of the wrong sort is refused. */
final class IrNode {
  /** Makes the whole declaration around a node unknown. */
  static final class Unexpected extends RuntimeException {
    final String construct;

    Unexpected(String construct) {
      super(construct);
      this.construct = construct;
    }
  }

  private static final char REPLACEMENT_CHARACTER = 0xFFFD;

  /** Only p4c's symbol tables are wider. They are not read, and fields are searched in turn. */
  private static final int MAX_FIELDS = 100;

  private final IrGraph graph;
  private final JsonObject fields;
  private final int depth;

  IrNode(IrGraph graph, JsonObject fields, int depth) {
    this.graph = graph;
    this.fields = fields;
    this.depth = depth;
  }

  /** The same node, as the start of another walk. */
  IrNode afresh() {
    return new IrNode(new IrGraph(graph), fields, 0);
  }

  Position position() {
    return graph.position;
  }

  /** Its class in p4c, such as {@code Type_Header}, or nothing if it is a plain object. */
  String kind() {
    return get("Node_Type") instanceof String kind ? kind : "";
  }

  boolean is(String kind) {
    return kind().equals(kind);
  }

  /** For places where the syntax tree has no way to hold something unknown. */
  void require(String kind) {
    if (!is(kind)) {
      throw new Unexpected(construct());
    }
  }

  /** What to call it when it is not understood. */
  String construct() {
    return kind().isEmpty() ? "JSON object with no Node_Type" : kind();
  }

  boolean has(String name) {
    return get(name) != null;
  }

  String name() {
    return string("name");
  }

  String string(String name) {
    if (!(get(name) instanceof String value)) {
      throw malformed(name, "a string");
    }
    // Bytes that are not Unicode all decode alike, so two names could become one.
    if (value.indexOf(REPLACEMENT_CHARACTER) >= 0) {
      throw malformed(name, "valid Unicode; save the file as UTF-8");
    }
    return value;
  }

  /** The name of a field or a parameter, which becomes one part of a path such as {@code a.b}. */
  String identifier() {
    String name = name();
    if (name.isEmpty() || name.indexOf('.') >= 0 || name.indexOf('[') >= 0) {
      throw malformed("name", "an identifier");
    }
    return name;
  }

  boolean flag(String name) {
    if (get(name) instanceof Boolean value) {
      return value;
    }
    throw malformed(name, "true or false");
  }

  /** A large integer is held as text, so one in quotes is taken too. */
  BigInteger integer(String name) {
    Object value = get(name);
    if (value instanceof Integer small) {
      return BigInteger.valueOf(small);
    } else if (value instanceof String digits && digits.length() <= JsonReader.MAX_DIGITS) {
      graph.spend(digits.length());
      try {
        return new BigInteger(digits);
      } catch (NumberFormatException e) {
        throw malformed(name, "an integer");
      }
    }
    throw malformed(name, "an integer");
  }

  int width(String name) {
    if (get(name) instanceof Integer value && value >= 0) {
      return value;
    }
    throw malformed(name, "a width");
  }

  IrNode node(String name) {
    return child(name, get(name), "a node");
  }

  /** The elements of a list, or of the vector node that wraps one. */
  List<IrNode> nodes(String name) {
    Object value = get(name);
    if (!(value instanceof List<?>)) {
      value = child(name, value, "a list").get("vec");
    }
    if (!(value instanceof List<?> list)) {
      throw malformed(name, "a list");
    }
    List<IrNode> nodes = new ArrayList<>(list.size());
    for (Object element : list) {
      nodes.add(child(name, element, "a list of nodes"));
    }
    return nodes;
  }

  /** As {@link #nodes}, for a field that some versions of p4c do not write. */
  List<IrNode> nodesIfAny(String name) {
    return has(name) ? nodes(name) : List.of();
  }

  boolean isList(String name) {
    return get(name) instanceof List<?> || (has(name) && node(name).has("vec"));
  }

  Refusal malformed(String field, String wanted) {
    String id = get("Node_ID") instanceof Integer number ? " " + number : "";
    return new Refusal(
        position(),
        "the IR is malformed: '" + field + "' of " + construct() + id + " should be " + wanted);
  }

  private IrNode child(String name, @Nullable Object value, String wanted) {
    graph.visit(depth + 1);
    if (value instanceof JsonObject object) {
      return new IrNode(graph, graph.resolve(object), depth + 1);
    }
    throw malformed(name, wanted);
  }

  private @Nullable Object get(String name) {
    Object value = null;
    int count = fields.size() > MAX_FIELDS ? 0 : fields.size();
    for (int i = 0; i < count; i++) {
      if (name.equals(fields.name(i)) && fields.value(i) != null) {
        if (value != null && !value.equals(fields.value(i))) {
          throw new Refusal(
              position(), "the IR is malformed: a node has two fields called '" + name + "'");
        }
        value = fields.value(i);
      }
    }
    return value;
  }
}
