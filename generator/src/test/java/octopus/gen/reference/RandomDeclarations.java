package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.reference.RandomCalls.Head;
import octopus.gen.reference.Site.Formal;
import octopus.gen.reference.Site.Routine;
import octopus.gen.reference.Type.Kind;

/** The top level of a random program: its lines so far, its types, and its functions. */
final class RandomDeclarations {
  private static final String STEP =
      "bit<8> step(inout bit<8> i) { i = i + 1; if (i > 127) { return 3; } return i; }";

  private final Dice dice;
  final List<String> lines;
  final Site top;

  /** The structs {@code Headers} and {@code Meta}. */
  final Type.Compound headers;

  final Type.Compound meta;

  RandomDeclarations(Dice dice, String architecture) {
    this.dice = dice;
    lines = new ArrayList<>(List.of(architecture, STEP));
    RandomTypes types = new RandomTypes(dice, lines);
    top = new Site(dice, types);
    lines.add(new RandomStatements(top, 0).integer());
    types.declareAll(top);
    headers = types.aggregate(Kind.STRUCT, "Headers", dice.shuffled(types.emitted), top);
    meta =
        types.aggregate(
            Kind.STRUCT,
            "Meta",
            types.metadata(),
            top,
            () -> dice.oneIn(4) ? "@field_list(1) " : "");
  }

  /** It may have a parameter of the given type of packet. */
  String function(String packet) {
    Site inner = top.inner();
    boolean generic = dice.oneIn(5);
    inner.packet = dice.oneIn(2) ? packet : "";
    Head head = RandomCalls.head(top, inner, generic);
    inner.result =
        dice.oneIn(4) ? null : generic && dice.oneIn(2) ? RandomTypes.VARIABLE : top.types.any();
    Routine routine =
        new Routine(overloaded(head, inner), inner.packet, head.formals(), inner.result, generic);
    RandomStatements maker = new RandomStatements(inner, 2);
    String text =
        "%s %s%s(%s) {\n%s\n%s\n}"
            .formatted(
                inner.result == null ? "void" : top.spelling(inner.result),
                routine.callee(),
                generic ? "<T>" : "",
                head.text(),
                maker.initialisations() + maker.several(1, 4),
                inner.result == null ? "" : maker.leave());
    top.routines.add(routine);
    return text;
  }

  /** The name {@code f} if the number of arguments tells this function from the others so named. */
  private String overloaded(Head head, Site inner) {
    int arity = head.formals().size() + (inner.packet.isEmpty() ? 0 : 1);
    boolean apart =
        head.formals().stream().noneMatch(Formal::hasDefault)
            && top.routines.stream()
                .filter(each -> each.callee().equals("f"))
                .allMatch(
                    each -> each.formals().size() + (each.packet().isEmpty() ? 0 : 1) != arity);
    return apart ? "f" : "g" + top.routines.size();
  }
}
