package octopus.gen.present.explain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.session.Worker;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/** Counts how often the explanation of a seeded fault names the faulty line, or its state. */
final class Blame {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("octopus.seconds", 120));

  final List<String> misses = new ArrayList<>();
  int faults;
  int lines;
  int states;

  /** How many lines of the faulty side were named in all, so that naming many cannot pass. */
  int named;

  /**
   * Compares a program with faulty copies of another that is equivalent to it. A fault that is not
   * valid P4, or that changes nothing, is passed over.
   */
  void measure(Path sound, Path edited, Level level, int count, Path scratch) throws IOException {
    int wanted = faults + count;
    Random random = new Random(Long.getLong("octopus.seed", 7));
    for (Faults.Fault fault : Faults.of(Files.readString(edited), random)) {
      Path file = Files.writeString(scratch.resolve("faulty.p4"), fault.program());
      Subject faulty =
          Subject.of(file.toString())
              .overridden(List.of(edited.getParent().toString()), List.of(), null, null);
      Side side = random.nextBoolean() ? Side.LEFT : Side.RIGHT;
      Subject other = Subject.of(sound.toString());
      Differences found =
          side == Side.LEFT ? differences(faulty, other, level) : differences(other, faulty, level);
      if (found != null && !count(found, side, fault)) {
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
      if (faults == wanted) {
        return;
      }
    }
  }

  @Override
  public String toString() {
    return "of %d faults, the line or its state is named for %d and the line for %d; %d lines are named"
        .formatted(faults, states, lines, named);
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

  /** What counts is the cause and the place; the paths name every state, and do not. */
  private boolean count(Differences found, Side side, Faults.Fault fault) {
    Explanation it = found.list().get(0);
    List<Turn> turns = new ArrayList<>(it.route(side).turns());
    turns.addAll(it.cause() == null ? List.of() : it.cause().turns(side));
    Set<Integer> blamed = new HashSet<>();
    boolean state = false;
    for (Turn turn : turns) {
      blamed.add(turn.position().line());
      state |= turn.state().equals(fault.state()) || turn.state().endsWith("." + fault.state());
    }
    boolean hit = state || blamed.contains(fault.line());
    faults++;
    named += blamed.size();
    lines += blamed.contains(fault.line()) ? 1 : 0;
    states += hit ? 1 : 0;
    return hit && found.shortfall() == null;
  }
}
