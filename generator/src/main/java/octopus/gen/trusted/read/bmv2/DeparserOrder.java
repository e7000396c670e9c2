package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Reads the entry of {@code deparsers} that goes with a parser. */
final class DeparserOrder {
  private DeparserOrder() {}

  /**
   * The switches know their blocks by name: {@code ingress_parser} has {@code ingress_deparser}.
   */
  static @Nullable JsonPart find(JsonPart root, String parser) {
    for (JsonPart deparser : root.get("deparsers").listIfAny()) {
      if (parser.replace("parser", "deparser").equals(deparser.get("name").raw())) {
        return deparser;
      }
    }
    return null;
  }

  /**
   * A control that is given the parser's headers. The checksums that {@code simple_switch} updates
   * come from a control of their own, and are no part of it.
   */
  static Declaration control(
      JsonPart json, String name, HeaderVector vector, Storage storage, Parameter headers) {
    TreeMaker p4 = new TreeMaker(json.position());
    List<Parameter> parameters =
        List.of(
            p4.parameter(Parameter.Direction.NONE, p4.type("packet_out"), TreeMaker.PACKET),
            p4.parameter(Parameter.Direction.IN, headers.type(), headers.name()));
    Declaration.Prototype.Kind kind = Declaration.Prototype.Kind.CONTROL;
    return new Declaration.Control(
        new Declaration.Prototype(p4.position, kind, name, List.of(), parameters),
        List.of(),
        () -> new Declaration.Control.Body(List.of(), emits(json, vector, storage)));
  }

  private static Statement.Block emits(JsonPart json, HeaderVector vector, Storage storage) {
    for (JsonPart primitive : json.get("primitives").listIfAny()) {
      throw primitive.unsupported("a deparser that does more than emit");
    }
    TreeMaker p4 = new TreeMaker(json.position());
    List<Statement> emits = new ArrayList<>();
    for (JsonPart name : json.get("order").list()) {
      Stored header = vector.headers().named(name);
      if (header.form != Stored.Form.HEADER || !storage.isAmongHeaders(header)) {
        throw name.unsupported("emitting '" + header.name + "', which the parser does not have,");
      }
      emits.add(p4.invoke(p4.name(TreeMaker.PACKET), "emit", storage.of(header)));
    }
    return new Statement.Block(p4.position, emits);
  }
}
