package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.bmv2.HeaderType.Column;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Shape;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** Declares P4 types for what BMv2 stores, each when it is first needed. */
final class TypeSet {
  /** A field of a header: its path from there, and whether it is declared as a {@code bool}. */
  record Member(List<String> path, boolean bool) {}

  private final JsonPart root;
  private final Identifiers globals;
  private final List<Declaration> declarations = new ArrayList<>();
  private final Numbering errors;
  private final Map<String, Numbering> enums = new LinkedHashMap<>();
  private final Map<HeaderType, TypeReference> headers = new HashMap<>();
  private final Map<Column, Member> members = new HashMap<>();
  private final Map<String, TypeReference> unions = new HashMap<>();

  TypeSet(JsonPart root, Identifiers globals) {
    this.root = root;
    this.globals = globals;
    this.errors = Numbering.ofErrors(root);
  }

  Numbering errors() {
    return errors;
  }

  /** How the source's error or plain enum is numbered, if the field can be one. */
  @Nullable Numbering numbering(Column column, @Nullable Shape source) {
    if (source == null || column.width != 32 || column.signed || column.variable) {
      return null;
    } else if (source.kind() != Shape.Kind.PLAIN_ENUM) {
      return source.kind() == Shape.Kind.ERROR ? errors : null;
    }
    return enums.computeIfAbsent(
        source.typeName(), name -> Numbering.ofEnum(root, source, globals.fresh(name)));
  }

  static boolean isBool(Column column, @Nullable Shape source) {
    return source != null
        && source.kind() == Shape.Kind.BOOL
        && column.width == 1
        && !column.variable;
  }

  static TypeReference of(TreeMaker p4, Column column, boolean bool) {
    if (column.variable) {
      return new TypeReference.Varbit(p4.position, p4.integer(column.width));
    }
    return bool ? p4.type(TypeReference.Keyword.BOOL) : p4.bitsType(column.width, column.signed);
  }

  /** A header type takes its fields' names from the first part of the source that it is for. */
  TypeReference of(Stored stored, @Nullable Shape source) {
    TreeMaker p4 = new TreeMaker(stored.json.position());
    return switch (stored.form) {
      case HEADER -> header(stored.type(), source);
      case UNION -> union(p4, stored, source);
      case STACK ->
          new TypeReference.Array(
              p4.position,
              of(stored.members.get(0), part(source, "")),
              p4.integer(stored.members.size()));
      case FIELD -> of(p4, stored.column(), false);
      case METADATA -> throw new IllegalArgumentException("metadata is placed field by field");
    };
  }

  private static @Nullable Shape part(@Nullable Shape whole, String name) {
    for (Shape part : whole == null ? List.<Shape>of() : whole.parts()) {
      if (part.name().equals(name)) {
        return part;
      }
    }
    return null;
  }

  private TypeReference header(HeaderType type, @Nullable Shape source) {
    TypeReference declared = headers.get(type);
    if (declared == null) {
      TreeMaker p4 = new TreeMaker(type.json.position());
      StructTree tree = new StructTree(true);
      List<SourceNames.Site> sites = SourceNames.ofFields(type, source);
      for (Column column : type.columns) {
        SourceNames.Site site = sites.get(column.index);
        boolean bool = isBool(column, site.source());
        List<Annotation> annotations =
            site.source() == null ? List.of() : site.source().annotations();
        List<String> path = tree.add(site.path(), p4.position, annotations, of(p4, column, bool));
        members.put(column, new Member(path, bool));
      }
      declared = tree.declare(p4, Declaration.Aggregate.Kind.HEADER, type.name, this);
      headers.put(type, declared);
    }
    return declared;
  }

  private TypeReference union(TreeMaker p4, Stored union, @Nullable Shape source) {
    StringBuilder key = new StringBuilder();
    List<Declaration.Field> fields = new ArrayList<>();
    for (Stored member : union.members) {
      String name = Identifiers.of(member.step());
      TypeReference type = of(member, part(source, member.step()));
      fields.add(new Declaration.Field(p4.position, List.of(), type, name));
      key.append(name).append(' ').append(((TypeReference.Named) type).name()).append(' ');
    }
    String name = union.json.get("union_type").string();
    return unions.computeIfAbsent(
        key.toString(),
        same -> aggregate(p4, Declaration.Aggregate.Kind.HEADER_UNION, name, fields));
  }

  /** Of a header whose type has been asked for. */
  Member member(Column column) {
    return Objects.requireNonNull(members.get(column));
  }

  TypeReference aggregate(
      TreeMaker p4,
      Declaration.Aggregate.Kind kind,
      String wanted,
      List<Declaration.Field> fields) {
    String name = globals.fresh(wanted);
    declarations.add(new Declaration.Aggregate(p4.position, kind, name, List.of(), fields));
    return p4.type(name);
  }

  /** To be asked for once every parser is read. */
  List<Declaration> declarations(Position position) {
    List<Declaration> all = new ArrayList<>();
    all.add(errors.declaration(position));
    for (Numbering members : enums.values()) {
      all.add(members.declaration(position));
    }
    all.addAll(declarations);
    return all;
  }
}
