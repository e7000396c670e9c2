package octopus.gen.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import octopus.gen.reference.RandomPaths.Reference;
import octopus.gen.reference.Site.Effects;

/** The body of a random parser: its own declarations, and then its states. */
final class RandomStates {
  private final Site site;
  private final Dice dice;
  private final boolean mayBeEndless;
  private final List<String> lines = new ArrayList<>();

  /** The key types of the parser's value sets, by their names. */
  private final Map<String, Type> sets = new LinkedHashMap<>();

  private final List<Site.Routine> uncalled = new ArrayList<>();

  RandomStates(Site site, boolean mayBeEndless) {
    this.site = site;
    this.dice = site.dice;
    this.mayBeEndless = mayBeEndless;
  }

  void valueSet(Type key) {
    String name = "set" + sets.size();
    sets.put(name, key);
    lines.add(
        (dice.oneIn(3) ? "@name(\"known" + sets.size() + "\") " : "")
            + "value_set<%s>(%s) %s;"
                .formatted(site.spelling(key), site.constant(dice.between(1, 3)), name));
  }

  /** A constant or a variable. An initialiser does not read the packet. */
  void local() {
    String packet = site.packet;
    site.packet = "";
    RandomStatements maker = new RandomStatements(site, 0);
    lines.add(dice.oneIn(2) ? maker.constant() : maker.variable());
    site.packet = packet;
  }

  void add(String line) {
    lines.add(line);
  }

  /** The states call each of the routines, besides any that they call by chance. */
  String body(int count, List<Site.Routine> routines) {
    uncalled.addAll(dice.shuffled(routines));
    lines.add("InternetChecksum() sum;");
    lines.add("bit<2> rounds = 0;");
    site.inParser = true;
    site.hasChecksum = true;
    List<String> states = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      states.add(state(i, count));
    }
    lines.addAll(dice.shuffled(states));
    return String.join("\n", lines);
  }

  private static String name(int index, int count) {
    return index == 0 ? "start" : index >= count ? "accept" : "s" + index;
  }

  /** A state goes back only if it surely consumes, or to itself while it counts its rounds. */
  private String state(int index, int count) {
    Site inner = site.inner();
    RandomStatements maker = new RandomStatements(inner, 2);
    String self = name(index, count);
    String next = name(index + 1, count);
    String text = "state " + self + " {\n" + (index == 0 ? maker.initialisations() : "");
    if (dice.oneIn(10)) {
      boolean endless = mayBeEndless && dice.oneIn(2);
      return text
          + (endless ? "rounds = rounds |+| 1;\n" : "rounds = rounds + 1;\n")
          + new RandomStatements(inner.limitedTo(Effects.NONE), 0).plain()
          + "\ntransition select(rounds, pk.lookahead<bit<1>>()) {\n(1 .. 3, 1): %s;\ndefault: %s;\n}\n}"
              .formatted(self, next);
    }
    boolean consumes = dice.oneIn(4);
    text += dice.oneIn(4) ? "" : maker.extract() + "\n";
    for (int i = index; i < uncalled.size(); i += count) {
      text += Objects.requireNonNullElse(maker.call(uncalled.get(i)), ";") + "\n";
    }
    text += maker.several(1, 3) + "\n" + (consumes ? "pk.advance(8);\n" : "");
    Supplier<String> target =
        () ->
            switch (dice.between(0, 11)) {
              case 0 -> "reject";
              case 1, 2, 3, 4 -> name(dice.between(consumes ? 0 : index + 1, count), count);
              default -> next;
            };
    if (dice.oneIn(4)) {
      return text + (index > 0 && dice.oneIn(12) ? "" : "transition " + next + ";\n") + "}";
    }
    return text + select(inner, target, next) + "\n}";
  }

  private String select(Site inner, Supplier<String> target, String next) {
    String set = sets.isEmpty() || dice.oneIn(2) ? null : dice.of(List.copyOf(sets.keySet()));
    List<Type> types = dice.several(1, dice.between(1, 3), site.types::scalar);
    if (set != null) {
      types =
          sets.get(set) instanceof Type.Compound key
              ? key.parts().stream().map(Type.Part::type).toList()
              : List.of(sets.get(set));
    }
    String keys =
        types.stream()
            .map(type -> RandomExpressions.of(inner, type, dice.between(0, 2)))
            .collect(Collectors.joining(", "));
    Reference tuple = RandomPaths.read(inner, type -> type.is(Type.Kind.TUPLE), 0);
    if (set == null && tuple != null && dice.oneIn(6)) {
      keys = tuple.text();
      types = ((Type.Compound) tuple.type()).parts().stream().map(Type.Part::type).toList();
    }
    List<String> cases = new ArrayList<>();
    // The cases of a long select are sorted before it is searched.
    boolean many = dice.oneIn(20);
    for (int left = many ? 40 : dice.between(1, 3); left > 0; left--) {
      Site pure = inner.limitedTo(!many && dice.oneIn(4) ? Effects.NONE : Effects.CONSTANT);
      String keysets =
          types.stream().map(type -> keyset(pure, type)).collect(Collectors.joining(", "));
      cases.add((types.size() > 1 ? "(" + keysets + ")" : keysets) + ": " + target.get() + ";");
    }
    if (set != null) {
      cases.add(dice.between(0, 1), set + ": " + target.get() + ";");
    }
    if (!dice.oneIn(8)) {
      cases.add(dice.word("default _") + ": " + next + ";");
    }
    return "transition select(" + keys + ") {\n" + String.join("\n", cases) + "\n}";
  }

  private String keyset(Site pure, Type type) {
    Supplier<String> value = () -> RandomExpressions.loose(pure, type, dice.between(0, 1));
    return switch (dice.between(0, type instanceof Type.Bits ? 15 : 8)) {
      case 0 -> "_";
      case 9, 10, 11, 12 -> value.get() + " &&& " + value.get();
      case 13, 14, 15 -> value.get() + " .. " + value.get();
      default -> value.get();
    };
  }
}
