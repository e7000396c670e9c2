package octopus.gen.trusted.translate.type;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Makes the types that have fields. */
public final class Aggregates {
  private Aggregates() {}

  /** Its fields have the names that p4c gives them when it turns a tuple into a struct. */
  public static Type tuple(List<Type> elements, Position position) {
    List<Type.Field> fields = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Type element : elements) {
      fields.add(new Type.Field("f" + fields.size(), element, 0, List.of()));
      names.add(element.toString());
    }
    String name = "tuple<" + String.join(", ", names) + ">";
    return laidOut(Type.Kind.TUPLE, name, elements, fields, position);
  }

  /** Gives each field its offset. */
  public static Type laidOut(
      Type.Kind kind, String name, List<Type> arguments, List<Type.Field> given, Position at) {
    List<Type.Field> fields = new ArrayList<>();
    Map<String, Type.Field> byName = new HashMap<>();
    long extent = 1;
    int cells = kind == Type.Kind.HEADER ? CellLayout.HEADER_CELLS : 0;
    for (Type.Field field : given) {
      Type.Field placed = new Type.Field(field.name(), field.type(), cells, field.annotations());
      if (byName.put(field.name(), placed) != null) {
        throw new Refusal(at, name + " has two fields named '" + field.name() + "'");
      }
      fields.add(placed);
      cells += CellLayout.size(field.type());
      extent += field.type().extent();
      requireRoom(extent, at);
    }
    return new Type.Aggregate(kind, name, arguments, fields, byName, cells, extent);
  }

  /** Refuses a type with too many parts. */
  public static void requireRoom(long extent, Position position) {
    if (extent > Bounds.FIELDS) {
      throw Bounds.exceeded(position, "the number of fields in this type", Bounds.FIELDS);
    }
  }
}
