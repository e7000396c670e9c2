package octopus.gen.app.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;

/**
 * p4c's flattening passes rename outputs: {@code a.b} becomes {@code _a_b3}, and a union's {@code
 * u[0].h} becomes {@code u0_h}. Left alone, such a pass would have its headers differ and its
 * metadata not compared. These are the {@code --map} options that pair them again.
 */
final class Flattening {
  private static final Pattern STEP = Pattern.compile("\\.([^.\\[]+)|\\[(\\d+)]");

  private Flattening() {}

  static boolean isPass(String name) {
    return name.contains("_Flatten");
  }

  static List<Rename> maps(Pairing pairing) {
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
    for (Port old : without(olds, news)) {
      Pattern renamed = renamed(old.path());
      for (int i = 0; i < candidates.size(); i++) {
        Port now = candidates.get(i);
        if (kind(now).equals(kind(old)) && renamed.matcher(now.path()).matches()) {
          maps.add(Rename.of(name(left, old), name(right, candidates.remove(i))));
          break;
        }
      }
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

  private static Pattern renamed(String path) {
    StringBuilder pattern = new StringBuilder();
    for (Matcher step = STEP.matcher(path); step.find(); ) {
      String index = step.group(2);
      pattern.append(
          index == null
              ? "(?:\\._?|_)" + Pattern.quote(step.group(1)) + "\\d*"
              : "(?:\\[" + index + "]|" + index + ")");
    }
    return Pattern.compile(pattern.toString());
  }

  private static String name(Lowered parser, Port port) {
    return parser.parameters().get(port.parameter()) + port.path();
  }
}
