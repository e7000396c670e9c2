package octopus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.benchmark.maker.Refactoring;

/** The refactorings that are made from a range of seeds, both ends included. */
record Seeds(long first, long last) {
  /** Reads {@code FIRST-LAST}. */
  static Seeds of(String range) {
    if (!range.matches("\\d{1,9}-\\d{1,9}")) {
      throw new IllegalArgumentException("--seeds takes two numbers, as in 1-40");
    }
    String[] ends = range.split("-", 2);
    Seeds seeds = new Seeds(Long.parseLong(ends[0]), Long.parseLong(ends[1]));
    if (seeds.first > seeds.last) {
      throw new IllegalArgumentException("--seeds takes the smaller number first");
    }
    return seeds;
  }

  void write(Path parent) throws IOException {
    for (long seed = first; seed <= last; seed++) {
      write(seed, parent);
    }
  }

  /** Compares each parser with its rewritten form, and with the faulty one. */
  List<Attempt> attempt(Meter meter, Path scratch) throws IOException, InterruptedException {
    List<Attempt> attempts = new ArrayList<>();
    for (long seed = first; seed <= last; seed++) {
      Refactoring made = Refactoring.of(seed);
      Path folder = write(seed, scratch);
      for (boolean faulty : List.of(false, true)) {
        String right = folder.resolve(faulty ? "faulty.p4" : "after.p4").toString();
        Case pair =
            new Case("seed " + seed, List.of(folder.resolve("before.p4").toString(), right));
        double seconds = meter.decide(pair.with("--compare", made.level()), faulty);
        String what = faulty ? "a fault in " + made.fault() : String.join("; ", made.changes());
        System.out.println(pair.name() + ", " + what + ": " + Tables.number(seconds, 2));
        attempts.add(new Attempt(seed, faulty, what, seconds));
      }
    }
    return attempts;
  }

  private static Path write(long seed, Path parent) throws IOException {
    Refactoring made = Refactoring.of(seed);
    Path folder = Files.createDirectories(parent.resolve("seed-" + seed));
    Files.writeString(folder.resolve("before.p4"), made.before());
    Files.writeString(folder.resolve("after.p4"), made.after());
    Files.writeString(folder.resolve("faulty.p4"), made.faulty());
    return folder;
  }
}
