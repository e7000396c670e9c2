package octopus.gen.app.release;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;

/** Runs a manifest's checks, and keeps their evidence. */
public final class Release {
  private Release() {}

  /**
   * Runs every check, and writes the folder if each of them has a verdict.
   *
   * @param version of the generator, for the record
   * @param decide is given a check's name and request. A {@link Refusal} or {@link Stopped} from it
   *     becomes that check's outcome; anything else ends the run, with nothing written
   * @throws Refusal if the manifest is bad, or the folder is taken or cannot be written
   */
  public static Report run(
      Path manifest, Path folder, String version, BiFunction<String, Request, Result> decide) {
    List<Check> checks = Manifest.read(manifest);
    NewFolder destination = NewFolder.at(folder);
    Bundle bundle = new Bundle();
    List<Outcome> outcomes = new ArrayList<>();
    for (Check check : checks) {
      long began = System.nanoTime();
      try {
        Result result = decide.apply(check.name(), check.request());
        bundle.add(check, result);
        outcomes.add(Outcome.decided(check, result, since(began)));
      } catch (Refusal e) {
        outcomes.add(Outcome.refused(check, e, since(began)));
      } catch (Stopped e) {
        outcomes.add(Outcome.undecided(check, e, since(began)));
      }
    }
    Report report = new Report(List.copyOf(outcomes));
    if (report.written()) {
      destination.write(bundle.files(Summary.of(report, version), version));
    }
    return report;
  }

  private static Duration since(long began) {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
