package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.read.syntax.TypeReference.Keyword;

/** The IR's types where they are used. */
final class IrTypes {
  private IrTypes() {}

  static List<TypeReference> of(List<IrNode> nodes) {
    List<TypeReference> types = new ArrayList<>();
    for (IrNode node : nodes) {
      types.add(of(node));
    }
    return types;
  }

  static TypeReference of(IrNode node) {
    Position at = node.position();
    return switch (node.kind()) {
      case "Type_Bits" -> new TypeReference.Bits(at, node.flag("isSigned"), width(node));
      case "Type_Varbits" -> new TypeReference.Varbit(at, width(node));
      case "Type_Boolean" -> new TypeReference.Simple(at, Keyword.BOOL);
      case "Type_Error" -> new TypeReference.Simple(at, Keyword.ERROR);
      case "Type_String" -> new TypeReference.Simple(at, Keyword.STRING);
      case "Type_InfInt" -> new TypeReference.Simple(at, Keyword.INTEGER);
      case "Type_MatchKind" -> new TypeReference.Simple(at, Keyword.MATCH_KIND);
      case "Type_Void" -> new TypeReference.Simple(at, Keyword.VOID);
      case "Type_Dontcare" -> new TypeReference.Simple(at, Keyword.DONT_CARE);
      case "Type_Name" -> named(node.node("path"));
      case "Type_Specialized", "Type_SpecializedCanonical" -> specialised(node);
      case "Type_Array", "Type_Stack" ->
          new TypeReference.Array(
              at, of(node.node("elementType")), IrExpressions.of(node.node("size")));
      case "Type_Tuple", "Type_List" -> new TypeReference.Tuple(at, of(node.nodes("components")));
      case "Type_P4List" -> new TypeReference.ListOf(at, of(node.node("elementType")));
      // After type inference, a declaration can stand where the source had its name.
      case "Type_Header",
          "Type_HeaderUnion",
          "Type_Struct",
          "Type_Enum",
          "Type_SerEnum",
          "Type_Typedef",
          "Type_Newtype",
          "Type_Extern",
          "Type_Parser",
          "Type_Control",
          "Type_Package",
          "Type_Var" ->
          new TypeReference.Named(at, node.name(), false, List.of());
      default -> new TypeReference.Unknown(at, node.construct());
    };
  }

  /** Until constants are folded, a width that is no literal is kept as an expression. */
  private static Expression width(IrNode node) {
    return node.has("expression")
        ? IrExpressions.of(node.node("expression"))
        : Expression.IntegerLiteral.unsized(node.position(), node.width("size"));
  }

  private static TypeReference named(IrNode path) {
    return path.name().equals("error")
        ? new TypeReference.Simple(path.position(), Keyword.ERROR)
        : new TypeReference.Named(path.position(), path.name(), path.flag("absolute"), List.of());
  }

  private static TypeReference specialised(IrNode node) {
    TypeReference base = of(node.node("baseType"));
    if (base instanceof TypeReference.Named named) {
      return new TypeReference.Named(
          node.position(), named.name(), named.global(), of(node.nodes("arguments")));
    }
    return base instanceof TypeReference.Unknown
        ? base
        : new TypeReference.Unknown(node.position(), node.construct());
  }
}
