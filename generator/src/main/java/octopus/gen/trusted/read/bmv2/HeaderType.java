package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of {@code header_types}: the fields of a header, or of a block of metadata. */
final class HeaderType {
  /** The translation takes no wider value. */
  static final int MAX_WIDTH = 1 << 20;

  /** A field. The width of a variable one is the most that it can hold. */
  static final class Column {
    final String name;
    final int index;
    final int width;
    final boolean signed;
    final boolean saturating;
    final boolean variable;

    private Column(List<JsonPart> parts, int index, int width, boolean variable) {
      this.name = parts.get(0).string();
      this.index = index;
      this.width = width;
      this.signed = parts.size() > 2 && parts.get(2).flag();
      this.saturating = parts.size() > 3 && parts.get(3).flag();
      this.variable = variable;
      if (signed && (variable || width < 2)) {
        throw parts.get(0).refusal("the signed field '" + name + "' needs 2 or more fixed bits");
      }
    }
  }

  final JsonPart json;
  final String name;
  final List<Column> columns = new ArrayList<>();

  /** The width without the variable field. */
  final int fixedBits;

  final @Nullable Column varbit;

  private final Map<String, Column> byName = new HashMap<>();

  HeaderType(JsonPart json) {
    this.json = json;
    this.name = json.get("name").string();
    List<List<JsonPart>> fields = new ArrayList<>();
    long bits = 0;
    for (JsonPart field : json.get("fields").list()) {
      List<JsonPart> parts = field.list();
      if (parts.size() < 2 || parts.size() > 4) {
        throw field.malformed("a name, a width and at most two flags");
      }
      fields.add(parts);
      bits += isVariable(parts) ? 0 : parts.get(1).number(MAX_WIDTH);
    }
    if (bits > MAX_WIDTH) {
      throw json.refusal("'" + name + "' has more than the limit of " + MAX_WIDTH + " bits");
    }
    this.fixedBits = (int) bits;
    Column found = null;
    for (List<JsonPart> parts : fields) {
      boolean variable = isVariable(parts);
      if (variable && found != null) {
        throw json.refusal("'" + name + "' has more than one variable-length field");
      }
      int width = variable ? room() : parts.get(1).number();
      Column column = new Column(parts, columns.size(), width, variable);
      found = variable ? column : found;
      columns.add(column);
      if (byName.put(column.name, column) != null) {
        throw json.refusal("'" + name + "' has two fields called '" + column.name + "'");
      }
    }
    this.varbit = found;
  }

  private static boolean isVariable(List<JsonPart> field) {
    return "*".equals(field.get(1).raw());
  }

  private int room() {
    JsonPart most = json.get("max_length");
    int room = 8 * most.number(MAX_WIDTH / 8) - fixedBits;
    if (room <= 0) {
      throw most.refusal("the max_length of '" + name + "' leaves no room for its variable field");
    }
    return room;
  }

  @Nullable Column find(String field) {
    return byName.get(field);
  }

  Column column(JsonPart field) {
    Column column = find(field.string());
    if (column == null) {
      throw field.refusal("the header type '" + name + "' has no field '" + field.string() + "'");
    }
    return column;
  }
}
