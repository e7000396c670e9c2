package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.translate.lower.MainPackage;
import octopus.gen.trusted.translate.lower.Placement;
import octopus.gen.trusted.translate.lower.TopDeparser;
import org.jspecify.annotations.Nullable;

/**
 * Finds the deparsers that go with a pair of parsers. One parser can have several, in several
 * places.
 */
final class DeparserPlaces {
  private DeparserPlaces() {}

  /** A pair for each two deparsers that meet; none if neither parser has a deparser. */
  static List<ParserPair> of(ParserPair parsers, MainPackage left, MainPackage right, Part part) {
    List<Placement> lefts = placements(left, parsers.left());
    List<Placement> rights = placements(right, parsers.right());
    Map<List<@Nullable TopDeparser>, List<List<Placement>>> meetings = new LinkedHashMap<>();
    for (Placement ours : lefts) {
      for (Placement theirs : rights) {
        // Parsers that were not paired by a place that they share stand for each other everywhere.
        boolean meet =
            ours.position().equals(theirs.position())
                || (parsers.places().isEmpty()
                    ? isAlone(ours, rights) || isAlone(theirs, lefts)
                    : lefts.stream().allMatch(it -> isAlone(it, rights)));
        if (meet
            && (left.deparser(ours.position()) != null
                || right.deparser(theirs.position()) != null)) {
          meetings
              .computeIfAbsent(
                  Arrays.asList(left.deparser(ours.position()), right.deparser(theirs.position())),
                  it -> new ArrayList<>())
              .add(List.of(ours, theirs));
        }
      }
    }
    List<ParserPair> pairs = new ArrayList<>();
    for (List<List<Placement>> alike : meetings.values()) {
      List<String> places =
          meetings.size() == 1
              ? parsers.places()
              : alike.stream()
                  .map(it -> it.get(lefts.size() < rights.size() ? 1 : 0).place())
                  .distinct()
                  .toList();
      List<String> positions = alike.get(0).stream().map(Placement::position).toList();
      pairs.add(new ParserPair(parsers.left(), parsers.right(), places, part, positions));
    }
    return pairs;
  }

  private static List<Placement> placements(MainPackage main, @Nullable String parser) {
    return main.placements().stream().filter(it -> it.parser().equals(parser)).toList();
  }

  private static boolean isAlone(Placement placement, List<Placement> others) {
    return others.stream().noneMatch(it -> it.position().equals(placement.position()));
  }
}
