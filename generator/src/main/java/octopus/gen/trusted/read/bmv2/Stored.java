package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that BMv2 keeps for a packet, with the things that it is made of. */
final class Stored {
  /** What it is. */
  enum Form {
    HEADER,
    UNION,
    STACK,
    /** An instance that is always valid. Its members are its fields. */
    METADATA,
    /** A field of metadata, which is named and placed by itself. */
    FIELD
  }

  final Form form;
  final String name;
  final JsonPart json;
  final List<Stored> members = new ArrayList<>();

  private final @Nullable HeaderType type;
  private final HeaderType.@Nullable Column column;
  private @Nullable Stored parent;
  private String step = "";

  Stored(
      Form form,
      String name,
      JsonPart json,
      @Nullable HeaderType type,
      HeaderType.@Nullable Column column) {
    this.form = form;
    this.name = name;
    this.json = json;
    this.type = type;
    this.column = column;
  }

  /** Adds a member under a name or an index. */
  void add(String step, Stored member) {
    if (member.parent != null) {
      throw json.unsupported("'" + member.name + "' in two places of stacks or unions");
    }
    member.parent = this;
    member.step = step;
    members.add(member);
  }

  @Nullable Stored parent() {
    return parent;
  }

  /** Its name or index in its parent. */
  String step() {
    return step;
  }

  /** Of a header, or of metadata. */
  HeaderType type() {
    return Objects.requireNonNull(type);
  }

  /** Of a field. */
  HeaderType.Column column() {
    return Objects.requireNonNull(column);
  }

  /** What becomes one variable, or one field of a parameter, together with this. */
  Stored root() {
    return parent == null || form == Form.FIELD ? this : parent.root();
  }

  /** Whether the two have one type. */
  boolean isLike(Stored other) {
    boolean like =
        form == other.form
            && Objects.equals(type, other.type)
            && members.size() == other.members.size();
    for (int i = 0; like && form != Form.METADATA && i < members.size(); i++) {
      Stored member = members.get(i);
      like = member.step.equals(other.members.get(i).step) && member.isLike(other.members.get(i));
    }
    return like;
  }

  /** Whether a header or field in it has a variable length. */
  boolean hasVarbit() {
    boolean found = type != null && type.varbit != null;
    for (Stored member : members) {
      found |= member.hasVarbit();
    }
    return found;
  }
}
