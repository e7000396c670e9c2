package octopus.gen.reference;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Transition;

/** Runs a parser's states. */
final class Parsers {
  /** No program of the tests takes this many states without consuming, and then ends. */
  private static final int ENDLESS = 200;

  private Parsers() {}

  /** Returns if the parser accepts. The scope has its parameters and its own declarations. */
  static void run(Declaration.Parser parser, Scope scope) {
    Machine machine = scope.machine();
    int idle = 0;
    for (String at = "start"; !at.equals("accept"); ) {
      if (at.equals("reject")) {
        throw new Ending.Rejected("NoError");
      } else if (idle > ENDLESS) {
        throw new Ending.Rejected("ParserTimeout");
      }
      int cursor = machine.cursor();
      ParserState state = state(parser, at);
      at = target(state.transition(), Statements.sequence(state.statements(), scope).scope());
      idle = machine.cursor() == cursor ? idle + 1 : 0;
    }
  }

  private static ParserState state(Declaration.Parser parser, String name) {
    return parser.states().stream()
        .filter(each -> each.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static String target(Transition transition, Scope scope) {
    if (transition instanceof Transition.Direct direct) {
      return direct.state();
    }
    Transition.Select select = (Transition.Select) transition;
    Value key = new Value.Braces(List.of(), Expressions.values(select.keys(), scope), false);
    for (Transition.Case each : select.cases()) {
      if (contains(each.keyset(), key, scope)) {
        scope.machine().visit(each.position());
        return each.state();
      }
    }
    throw new Ending.Rejected(scope.machine().isBmv2() ? "NoError" : "NoMatch");
  }

  private static boolean contains(Keyset keyset, Value key, Scope scope) {
    List<Value> keys =
        key instanceof Value.Braces list
            ? list.parts()
            : key instanceof Value.Compound tuple ? tuple.parts() : null;
    if (keyset instanceof Keyset.Any) {
      return true;
    } else if (keyset instanceof Keyset.Value one
        && scope.named(one.value()) instanceof ValueSet set) {
      return set.contains(key, scope.machine());
    } else if (keys != null && keys.size() == 1) {
      return contains(keyset, keys.get(0), scope);
    } else if (keyset instanceof Keyset.Product product) {
      List<Keyset> sets = product.elements();
      return sets.size() == 1
          ? contains(sets.get(0), key, scope)
          : IntStream.range(0, sets.size())
              .allMatch(i -> contains(sets.get(i), keys.get(i), scope));
    } else if (keyset instanceof Keyset.Mask mask) {
      BigInteger value = Expressions.as(key.type(), mask.value(), scope).number();
      BigInteger cared = Expressions.as(key.type(), mask.mask(), scope).number();
      return key.number().and(cared).equals(value.and(cared));
    } else if (keyset instanceof Keyset.Range range) {
      BigInteger low = Expressions.as(key.type(), range.low(), scope).number();
      BigInteger high = Expressions.as(key.type(), range.high(), scope).number();
      return low.compareTo(key.number()) <= 0 && key.number().compareTo(high) <= 0;
    }
    Value value = Expressions.as(key.type(), ((Keyset.Value) keyset).value(), scope);
    return Values.equal(key, value).holds();
  }
}
