package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;

/**
 * The renames that pair the outputs of two programs again, where the second is what one of p4c's
 * flattening passes made of the first. They spell names just as the passes do: the fourth field
 * {@code a.b} of a struct becomes {@code _a_b3}, and a union's {@code u[0].h} becomes {@code u0_h}.
 * Any other change of a name is left to be a difference.
 */
public final class Flattening {
  private Flattening() {}

  public static List<Rename> renames(Pairing pairing) {
    Set<Rename> maps = new LinkedHashSet<>();
    for (ParserPair pair : pairing.about(Part.PARSERS).pairs()) {
      if (pair.left() != null && pair.right() != null) {
        Terms terms = new Terms();
        addMaps(
            pairing.left().lowered(terms, Side.LEFT, pair.left(), pairing.semantics(Side.LEFT)),
            pairing.right().lowered(terms, Side.RIGHT, pair.right(), pairing.semantics(Side.RIGHT)),
            pairing.question().level(),
            maps);
      }
    }
    return List.copyOf(maps);
  }

  /** The passes keep the order, which settles whether {@code _a12} was {@code a} or {@code a1}. */
  private static void addMaps(Lowered left, Lowered right, Level level, Set<Rename> maps) {
    List<Port> olds = ports(left, level);
    List<Port> news = ports(right, level);
    List<Port> candidates = without(news, olds);
    List<Rename> found = new ArrayList<>();
    boolean flattened = false;
    for (Port old : without(olds, news)) {
      for (int i = 0; i < candidates.size(); i++) {
        Port now = candidates.get(i);
        if (kind(now).equals(kind(old)) && becomes(steps(old), steps(now))) {
          flattened |= steps(now).size() < steps(old).size();
          found.add(Rename.of(name(left, old), name(right, candidates.remove(i))));
          break;
        }
      }
    }
    // The passes rename a plain field, from a to _a0, only beside one that was nested.
    if (flattened) {
      maps.addAll(found);
    }
  }

  /** What a map can pair: the outputs that are compared, and the inputs. */
  private static List<Port> ports(Lowered parser, Level level) {
    List<Port> ports = new ArrayList<>(parser.inputs());
    if (level != Level.ACCEPTANCE) {
      ports.addAll(parser.outputs());
    }
    return ports;
  }

  private static List<Port> without(List<Port> ports, List<Port> others) {
    Set<String> paths = new HashSet<>();
    others.forEach(port -> paths.add(port.parameter() + port.path()));
    List<Port> rest = new ArrayList<>(ports);
    rest.removeIf(port -> paths.contains(port.parameter() + port.path()));
    return rest;
  }

  private static String kind(Port port) {
    return port.getClass().getSimpleName() + port.parameter();
  }

  private static List<String> steps(Port port) {
    return Arrays.stream(port.path().split("\\.", -1)).filter(it -> !it.isEmpty()).toList();
  }

  /** Whether each step of the new path stands for one or more steps of the old one, in order. */
  private static boolean becomes(List<String> old, List<String> now) {
    for (int count = 1; count <= old.size() && !now.isEmpty(); count++) {
      if (isJoined(old.subList(0, count), now.get(0))
          && becomes(old.subList(count, old.size()), now.subList(1, now.size()))) {
        return true;
      }
    }
    return old.isEmpty() && now.isEmpty();
  }

  private static boolean isJoined(List<String> steps, String name) {
    String joined = String.join("_", steps);
    if (steps.size() == 1 && name.equals(joined)) {
      return true;
    }
    // A union's member gets a number only if its name is taken.
    String member = Pattern.quote(joined.replaceAll("[\\[\\]]", "")) + "(_\\d+)?";
    // A stack stays one field, so its index comes after the field's number.
    int index = joined.contains("[") ? joined.indexOf('[') : joined.length();
    String field =
        Pattern.quote("_" + joined.substring(0, index))
            + "\\d+"
            + Pattern.quote(joined.substring(index));
    return name.matches(field) || (steps.size() == 2 && name.matches(member));
  }

  private static String name(Lowered parser, Port port) {
    return parser.parameters().get(port.parameter()) + port.path();
  }
}
