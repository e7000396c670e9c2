package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Declaration.Aggregate;
import octopus.gen.trusted.read.syntax.Declaration.Prototype;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;

/** The IR's declarations. */
final class IrDeclarations {
  private IrDeclarations() {}

  static List<Declaration> of(List<IrNode> nodes) {
    List<Declaration> declarations = new ArrayList<>();
    for (IrNode node : nodes) {
      if (!node.is("Declaration_MatchKind")) {
        declarations.add(of(node));
      }
    }
    return declarations;
  }

  /** What is not understood is refused only if it turns out to be needed. */
  static Declaration of(IrNode node) {
    try {
      return known(node);
    } catch (IrNode.Unexpected e) {
      return new Declaration.Unknown(
          node.position(), node.has("name") ? node.name() : "", e.construct);
    }
  }

  private static Declaration known(IrNode node) {
    Position at = node.position();
    return switch (node.kind()) {
      case "Declaration_Constant" ->
          new Declaration.Constant(
              at, type(node), node.name(), IrExpressions.field(node, "initializer"));
      case "Declaration_Variable" ->
          new Declaration.Variable(
              at,
              Annotations.of(node),
              type(node),
              node.name(),
              IrExpressions.ifAny(node, "initializer"));
      case "Declaration_Instance" ->
          new Declaration.Instantiation(
              at,
              Annotations.of(node),
              type(node),
              IrExpressions.arguments(node),
              node.name(),
              node.has("initializer"));
      case "P4ValueSet" ->
          new Declaration.ValueSet(
              at,
              Annotations.of(node),
              IrTypes.of(node.node("elementType")),
              IrExpressions.field(node, "size"),
              node.name());
      case "Type_Typedef" -> new Declaration.Typedef(at, type(node), node.name(), false);
      case "Type_Newtype" -> new Declaration.Typedef(at, type(node), node.name(), true);
      case "Type_Error" -> new Declaration.Errors(at, members(node));
      case "Type_Enum" -> new Declaration.Enumeration(at, null, node.name(), members(node));
      case "Type_SerEnum" ->
          new Declaration.Enumeration(at, type(node), node.name(), members(node));
      case "Type_Header" -> aggregate(node, Aggregate.Kind.HEADER);
      case "Type_HeaderUnion" -> aggregate(node, Aggregate.Kind.HEADER_UNION);
      case "Type_Struct" -> aggregate(node, Aggregate.Kind.STRUCT);
      case "Type_Parser" -> prototype(node, Prototype.Kind.PARSER, "applyParams");
      case "Type_Control" -> prototype(node, Prototype.Kind.CONTROL, "applyParams");
      case "Type_Package" -> prototype(node, Prototype.Kind.PACKAGE, "constructorParams");
      case "Type_Extern" -> extern(node);
      case "Method" -> new Declaration.Function(signature(node), null);
      case "Function" -> new Declaration.Function(signature(node), body(node));
      case "P4Parser" -> parser(node);
      case "P4Control" -> control(node);
      case "P4Action" ->
          new Declaration.Action(
              at, node.name(), parameters(node, "parameters"), later(node, IrDeclarations::body));
      case "P4Table" -> new Declaration.Unknown(at, node.name(), "a table");
      default -> throw new IrNode.Unexpected(node.construct());
    };
  }

  private static TypeReference type(IrNode node) {
    return IrTypes.of(node.node("type"));
  }

  private static List<Declaration.Member> members(IrNode node) {
    List<Declaration.Member> members = new ArrayList<>();
    for (IrNode member : node.nodes("members")) {
      member.require(node.is("Type_SerEnum") ? "SerEnumMember" : "Declaration_ID");
      members.add(
          new Declaration.Member(
              node.position(), member.name(), IrExpressions.ifAny(member, "value")));
    }
    return members;
  }

  private static Declaration aggregate(IrNode node, Aggregate.Kind kind) {
    List<Declaration.Field> fields = new ArrayList<>();
    for (IrNode field : node.nodes("fields")) {
      field.require("StructField");
      fields.add(
          new Declaration.Field(
              node.position(), Annotations.of(field), type(field), field.identifier()));
    }
    return new Aggregate(node.position(), kind, node.name(), typeParameters(node), fields)
        .under(Annotations.of(node));
  }

  private static Prototype prototype(IrNode node, Prototype.Kind kind, String parameters) {
    return new Prototype(
        node.position(), kind, node.name(), typeParameters(node), parameters(node, parameters));
  }

  private static Declaration extern(IrNode node) {
    List<Signature> methods = new ArrayList<>();
    for (IrNode method : node.nodes("methods")) {
      method.require("Method");
      methods.add(signature(method));
    }
    return new Declaration.Extern(node.position(), node.name(), typeParameters(node), methods);
  }

  private static Statement.Block body(IrNode owner) {
    IrNode body = owner.node("body");
    body.require("BlockStatement");
    return new Statement.Block(owner.position(), IrStatements.of(body.nodes("components")));
  }

  private static Declaration control(IrNode node) {
    return new Declaration.Control(
        prototype(node.node("type"), Prototype.Kind.CONTROL, "applyParams"),
        parameters(node, "constructorParams"),
        later(node, it -> new Declaration.Control.Body(of(it.nodes("controlLocals")), body(it))));
  }

  /** Reads a part of a node when it is asked for. Each reading has the whole budget of visits. */
  private static <T> Supplier<T> later(IrNode node, Function<IrNode, T> part) {
    return () -> {
      try {
        return part.apply(node.afresh());
      } catch (IrNode.Unexpected e) {
        throw Refusal.unsupported(node.position(), e.construct);
      }
    };
  }

  private static Signature signature(IrNode node) {
    IrNode type = node.node("type");
    return new Signature(
        node.position(),
        Annotations.of(node),
        type.has("returnType") ? IrTypes.of(type.node("returnType")) : null,
        node.name(),
        typeParameters(type),
        parameters(type, "parameters"));
  }

  private static Declaration parser(IrNode node) {
    IrNode type = node.node("type");
    return new Declaration.Parser(
        node.position(),
        Annotations.of(type),
        node.name(),
        typeParameters(type),
        parameters(type, "applyParams"),
        parameters(node, "constructorParams"),
        of(node.nodes("parserLocals")),
        States.of(node));
  }

  private static List<String> typeParameters(IrNode owner) {
    List<String> names = new ArrayList<>();
    if (owner.has("typeParameters")) {
      for (IrNode variable : owner.node("typeParameters").nodes("parameters")) {
        names.add(variable.name());
      }
    }
    return names;
  }

  private static List<Parameter> parameters(IrNode owner, String field) {
    List<Parameter> parameters = new ArrayList<>();
    for (IrNode node : owner.node(field).nodes("parameters")) {
      node.require("Parameter");
      parameters.add(
          new Parameter(
              node.position(),
              Annotations.of(node),
              direction(node),
              type(node),
              node.identifier(),
              IrExpressions.ifAny(node, "defaultValue")));
    }
    return parameters;
  }

  private static Parameter.Direction direction(IrNode parameter) {
    return switch (parameter.has("direction") ? parameter.string("direction") : "") {
      case "in" -> Parameter.Direction.IN;
      case "out" -> Parameter.Direction.OUT;
      case "inout" -> Parameter.Direction.INOUT;
      case "", "<none>" -> Parameter.Direction.NONE;
      default -> throw parameter.malformed("direction", "in, out, inout or empty");
    };
  }
}
