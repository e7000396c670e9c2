package octopus.benchmark.maker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A parser, the same after some of its sections have been rewritten, and that with a fault.
 *
 * @param level the strongest level of {@code --compare} at which the rewrites keep the behaviour
 * @param changes how each rewritten section was written, and how it is
 * @param fault the section that has the fault
 */
public record Refactoring(
    String before, String after, String faulty, String level, List<String> changes, String fault) {
  /** Writes a section. What it does depends on {@code shape} alone, and how on {@code style}. */
  private interface Kind {
    Section write(Dice shape, Dice style, boolean faulty);
  }

  private static final List<Kind> KINDS =
      List.of(
          Skips::sum,
          Skips::product,
          Skips::padded,
          Skips::headerLength,
          Skips::flags,
          Lists::options,
          Lists::labels,
          Lists::counted,
          Headers::varbit,
          Headers::checksum,
          Headers::ports,
          Headers::optional);

  /** A parser of three to six sections, of which two or three are rewritten. */
  public static Refactoring of(long seed) {
    Dice dice = new Dice(seed);
    int count = dice.between(3, 6);
    List<Kind> kinds = dice.shuffled(KINDS);
    List<Integer> rewritten =
        dice.shuffled(IntStream.range(0, count).boxed().toList()).subList(0, dice.between(2, 3));
    List<Section> before = new ArrayList<>();
    List<Section> after = new ArrayList<>();
    List<Section> faulty = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    boolean rejectsAlike = true;
    for (int i = 0; i < count; i++) {
      long shape = dice.seed();
      long style = dice.seed();
      Section old = kinds.get(i).write(new Dice(shape), new Dice(style), false);
      Section young = old;
      while (rewritten.contains(i) && young.states().equals(old.states())) {
        style = dice.seed();
        young = kinds.get(i).write(new Dice(shape), new Dice(style), false);
      }
      if (rewritten.contains(i)) {
        changes.add(old.name() + " -> " + young.name());
      }
      rejectsAlike &= old.rejections().equals(young.rejections());
      before.add(old);
      after.add(young);
      faulty.add(kinds.get(i).write(new Dice(shape), new Dice(style), i == rewritten.get(0)));
    }
    int optional = dice.between(0, (1 << count) - 1);
    return new Refactoring(
        program(before, optional),
        program(after, optional),
        program(faulty, optional),
        rejectsAlike ? "all" : "outputs",
        changes,
        after.get(rewritten.get(0)).name());
  }

  /** A section whose bit is set in {@code optional} is there only if the first header says so. */
  private static String program(List<Section> sections, int optional) {
    StringBuilder entries = new StringBuilder();
    for (int i = 0; i < sections.size(); i++) {
      entries.append(
          ((optional >> i) % 2 == 0
                  ? "state to%d { transition s%1$d_start; }\n"
                  : "state to%d { transition select(hdr.base.kinds[%1$d:%1$d]) { 1: s%1$d_start; 0: to%d; } }\n")
              .formatted(i, i + 1));
    }
    return """
        #include <core.p4>
        #include <psa.p4>
        header base_t { bit<96> addresses; bit<16> kinds; }
        %s
        struct headers_t {
        base_t base;
        %s
        base_t inner;
        }
        struct metadata_t {
        %s
        }
        parser Made(packet_in packet, out headers_t hdr, inout metadata_t meta) {
        %s
        state start { packet.extract(hdr.base); transition to0; }
        %s%s
        state to%d { packet.extract(hdr.inner); transition accept; }
        }
        parser Shape(packet_in packet, out headers_t hdr, inout metadata_t meta);
        package Device(Shape p);
        Device(Made()) main;
        """
        .formatted(
            joined(sections, it -> it.declarations().types()),
            joined(sections, it -> it.declarations().headers()),
            joined(sections, it -> it.declarations().metadata()),
            joined(sections, it -> it.declarations().locals()),
            entries,
            joined(sections, Section::states),
            sections.size());
  }

  private static String joined(List<Section> sections, Function<Section, String> part) {
    return Dice.each(
        sections.size(),
        "\n",
        i ->
            part.apply(sections.get(i))
                .replace("$", "s" + i + "_")
                .replace("NEXT", "to" + (i + 1)));
  }
}
