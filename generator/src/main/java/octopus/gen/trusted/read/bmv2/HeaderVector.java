package octopus.gen.trusted.read.bmv2;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import org.jspecify.annotations.Nullable;

/** All that the file declares to be kept for a packet: BMv2's packet header vector. */
final class HeaderVector {
  /** The translation takes no more. */
  private static final int MAX_FIELDS = 200_000;

  /** In a row. A compiler writes one. */
  private static final int MAX_ALIASES = 10;

  private final Map<String, HeaderType> types = new HashMap<>();
  private final Map<String, JsonPart> unionTypes = new HashMap<>();
  private final Section headers = new Section("header");
  private final Section stacks = new Section("header stack");
  private final Section unions = new Section("header union");
  private final Section unionStacks = new Section("header union stack");
  private final Map<String, JsonPart> aliases = new LinkedHashMap<>();
  private int fields;

  /** The instances of one kind, which have names and numbers of their own. */
  static final class Section {
    private final String kind;
    private final Map<String, Stored> byName = new HashMap<>();
    private final Map<Integer, Stored> byId = new TreeMap<>();

    private Section(String kind) {
      this.kind = kind;
    }

    private Stored add(Form form, JsonPart json, @Nullable HeaderType type) {
      Stored stored = new Stored(form, json.get("name").string(), json, type, null);
      int id = json.get("id").number();
      if (byName.put(stored.name, stored) != null) {
        throw json.refusal("the " + kind + " '" + stored.name + "' is declared twice");
      } else if (byId.put(id, stored) != null) {
        throw json.refusal("more than one " + kind + " has the id " + id);
      }
      return stored;
    }

    @Nullable Stored find(String name) {
      return byName.get(name);
    }

    Stored named(JsonPart name) {
      Stored stored = find(name.string());
      if (stored == null) {
        throw name.undeclared(kind, name.string());
      }
      return stored;
    }

    private Stored numbered(JsonPart id) {
      Stored stored = byId.get(id.number());
      if (stored == null || stored.form == Form.METADATA) {
        throw id.refusal("there is no " + kind + " with the id " + id.number());
      }
      return stored;
    }

    /** In the order of their numbers. */
    Collection<Stored> all() {
      return byId.values();
    }
  }

  HeaderVector(JsonPart root) {
    for (JsonPart json : root.get("header_types").list()) {
      HeaderType type = new HeaderType(json);
      if (types.put(type.name, type) != null) {
        throw json.refusal("the header type '" + type.name + "' is declared twice");
      }
    }
    for (JsonPart json : root.get("header_union_types").listIfAny()) {
      // As in BMv2, the first of a name counts.
      unionTypes.putIfAbsent(json.get("name").string(), json);
    }
    for (JsonPart json : root.get("headers").list()) {
      addHeader(json);
    }
    for (JsonPart json : root.get("header_stacks").listIfAny()) {
      Stored first = addStack(stacks, json, "header_ids", headers);
      requireType(first, json.get("header_type"));
    }
    for (JsonPart json : root.get("header_unions").listIfAny()) {
      addUnion(json);
    }
    for (JsonPart json : root.get("header_union_stacks").listIfAny()) {
      Stored first = addStack(unionStacks, json, "header_union_ids", unions);
      if (!json.get("union_type").string().equals(first.json.get("union_type").string())) {
        throw json.refusal("'" + first.name + "' is not of its stack's union type");
      }
    }
    for (JsonPart json : root.get("field_aliases").listIfAny()) {
      aliases.put(json.list(2).get(0).string(), json.list(2).get(1));
    }
  }

  private void addHeader(JsonPart json) {
    HeaderType type = type(json.get("header_type"));
    fields += 1 + type.columns.size();
    if (fields > MAX_FIELDS) {
      throw json.refusal("the headers have more than the limit of " + MAX_FIELDS + " fields");
    }
    if (json.get("metadata").flag()) {
      Stored metadata = headers.add(Form.METADATA, json, type);
      for (HeaderType.Column column : type.columns) {
        String name = metadata.name + "." + column.name;
        metadata.add(column.name, new Stored(Form.FIELD, name, json, null, column));
      }
    } else if (type.fixedBits % 8 == 0) {
      headers.add(Form.HEADER, json, type);
    } else {
      throw json.refusal("the header type '" + type.name + "' is not a whole number of bytes");
    }
  }

  /** Gives the first element. */
  private static Stored addStack(Section section, JsonPart json, String ids, Section elements) {
    Stored stack = section.add(Form.STACK, json, null);
    for (JsonPart id : json.get(ids).list()) {
      Stored element = elements.numbered(id);
      stack.add(String.valueOf(stack.members.size()), element);
      if (!element.isLike(stack.members.get(0))) {
        throw id.refusal("the elements of '" + stack.name + "' are not all of one type");
      }
    }
    if (stack.members.isEmpty()) {
      throw json.unsupported("a stack with no elements");
    }
    return stack.members.get(0);
  }

  private void addUnion(JsonPart json) {
    JsonPart name = json.get("union_type");
    JsonPart type = unionTypes.get(name.string());
    if (type == null) {
      throw name.undeclared("header union type", name.string());
    }
    Stored union = unions.add(Form.UNION, json, null);
    List<JsonPart> members = type.get("headers").list();
    List<JsonPart> ids = json.get("header_ids").list(members.size());
    Set<String> names = new HashSet<>();
    for (int i = 0; i < ids.size(); i++) {
      List<JsonPart> member = members.get(i).list(2);
      Stored header = headers.numbered(ids.get(i));
      requireType(header, member.get(1));
      union.add(member.get(0).string(), header);
      if (!names.add(Identifiers.of(header.step()))) {
        throw type.refusal("a union has two members called '" + header.step() + "'");
      }
    }
  }

  private void requireType(Stored header, JsonPart name) {
    if (!header.type().equals(type(name))) {
      throw name.refusal("'" + header.name + "' is not of the type '" + name.string() + "'");
    }
  }

  private HeaderType type(JsonPart name) {
    HeaderType type = types.get(name.string());
    if (type == null) {
      throw name.undeclared("header type", name.string());
    }
    return type;
  }

  /** Headers and metadata. */
  Section headers() {
    return headers;
  }

  Section stacks() {
    return stacks;
  }

  Section unions() {
    return unions;
  }

  Section unionStacks() {
    return unionStacks;
  }

  /** For each second name of a field, such as {@code intrinsic_metadata.mcast_grp}, the field. */
  Map<String, JsonPart> aliases() {
    return aliases;
  }

  /** The header's name and the field's that a pair of names stands for, through any aliases. */
  List<JsonPart> withoutAliases(JsonPart pair) {
    List<JsonPart> names = pair.list(2);
    for (int steps = 0; steps <= MAX_ALIASES; steps++) {
      JsonPart target = aliases.get(names.get(0).string() + "." + names.get(1).string());
      if (target == null) {
        return names;
      }
      names = target.list(2);
    }
    throw pair.refusal(
        "the field_aliases of this field form a cycle, or a chain of over " + MAX_ALIASES);
  }

  /** The field of metadata with these two names, if there is one. */
  @Nullable Stored findField(String header, String field) {
    Stored metadata = headers.find(header);
    if (metadata == null || metadata.form != Form.METADATA) {
      return null;
    }
    HeaderType.Column column = metadata.type().find(field);
    return column == null ? null : metadata.members.get(column.index);
  }

  /** Each header, union, stack and field of metadata that is no part of another, in order. */
  List<Stored> roots() {
    Set<Stored> roots = new LinkedHashSet<>();
    for (Stored header : headers.all()) {
      roots.addAll(header.form == Form.METADATA ? header.members : List.of(header.root()));
    }
    return List.copyOf(roots);
  }
}
