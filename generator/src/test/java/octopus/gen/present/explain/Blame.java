package octopus.gen.present.explain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.session.Worker;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/** Counts how often the explanation of a seeded fault names the faulty line, or its state. */
final class Blame {
  private static final int TRIES_FOR_EACH = 4;
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("octopus.seconds", 120));

  /** Whether the faults are in declarations, and not in states. */
  private final boolean ofDeclarations;

  final List<String> misses = new ArrayList<>();
  int faults;
  int lines;
  int states;
  int incomplete;
  int deletions;

  /** How many lines of the faulty side were named in all, so that naming many cannot pass. */
  int named;

  Blame(boolean ofDeclarations) {
    this.ofDeclarations = ofDeclarations;
  }

  /**
   * Compares a program with faulty copies of another that is equivalent to it. A fault that is not
   * valid P4, or that changes nothing, is passed over.
   */
  void measure(Path sound, Path edited, Level level, int count, Path scratch) throws IOException {
    int wanted = faults + count;
    int tries = TRIES_FOR_EACH * count;
    Random random = new Random(Long.getLong("octopus.seed", 7));
    for (Faults.Fault fault : Faults.of(Text.read(edited), random)) {
      if (fault.state().isEmpty() != ofDeclarations) {
        continue;
      }
      if (faults == wanted || tries-- == 0) {
        return;
      }
      Path file = Files.writeString(scratch.resolve("faulty.p4"), fault.program());
      Subject faulty =
          Subject.of(file.toString())
              .overridden(List.of(edited.getParent().toString()), List.of(), null, null);
      Side side = random.nextBoolean() ? Side.LEFT : Side.RIGHT;
      Subject other = Subject.of(sound.toString());
      Differences found =
          side == Side.LEFT ? differences(faulty, other, level) : differences(other, faulty, level);
      if (found != null && !count(found, side, fault, sound.equals(edited))) {
        misses.add(
            sound.getFileName()
                + " against "
                + edited
                + ":"
                + fault
                + " on the "
                + side
                + found.text(false));
      }
    }
  }

  @Override
  public String toString() {
    return "of %d faults (%d delete a line), the line or its state is named for %d and the line for %d; %d lines are named"
        .formatted(faults, deletions, states, lines, named);
  }

  private static @Nullable Differences differences(Subject left, Subject right, Level level) {
    Request request = Request.of(left, right, List.of(ClaimOption.COMPARE.with(level)));
    Progress progress = new Progress();
    try {
      return Worker.start(
              progress,
              () -> new Comparison(1, null).decide(Comparison.read(request, progress), progress))
          .await(PATIENCE)
          .results()
          .stream()
          .map(it -> it.differences())
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    } catch (Refusal | Stopped e) {
      return null;
    }
  }

  /**
   * What counts is the cause and the place; the paths name every state, and do not. A line that is
   * deleted can be named only on the other side, if that is the parser as it was.
   */
  private boolean count(Differences found, Side side, Faults.Fault fault, boolean asItWas) {
    Explanation it = found.list().get(0);
    Set<Integer> blamed = lines(it, side);
    boolean line =
        blamed.contains(fault.line())
            || (asItWas && fault.is().isBlank() && lines(it, side.other()).contains(fault.line()));
    boolean state =
        turns(it, side).stream()
            .anyMatch(turn -> ("." + turn.state()).endsWith("." + fault.state()));
    faults++;
    deletions += fault.is().isBlank() ? 1 : 0;
    named += blamed.size();
    lines += line ? 1 : 0;
    states += line || state ? 1 : 0;
    incomplete += found.shortfall() == null ? 0 : 1;
    return line;
  }

  private static Set<Integer> lines(Explanation it, Side side) {
    return turns(it, side).stream().map(turn -> turn.position().line()).collect(Collectors.toSet());
  }

  private static List<Turn> turns(Explanation it, Side side) {
    List<Turn> turns = new ArrayList<>(it.route(side).turns());
    turns.addAll(it.cause() == null ? List.of() : it.cause().turns(side));
    return turns;
  }
}
