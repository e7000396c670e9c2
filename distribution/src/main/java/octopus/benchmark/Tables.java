package octopus.benchmark;

import java.util.List;
import java.util.Locale;

/** Measurements as Markdown. */
final class Tables {
  private Tables() {}

  static String costs(List<Measurement> measurements) {
    StringBuilder text =
        new StringBuilder(
            """
            | Case | Whole run (s) | Generating (s) | Checking (s) | Generator (MiB) | Checker (MiB) | Certificate (KiB) |
            |---|--:|--:|--:|--:|--:|--:|
            """);
    for (Measurement row : measurements) {
      text.append(
          row(
              row.name(),
              number(row.whole(), 2),
              number(row.generating(), 2),
              number(row.checking(), 2),
              number(row.generatorMiB(), 0),
              number(row.checkerMiB(), 0),
              number(row.certificateBytes() / 1024.0, 1)));
    }
    return text.toString();
  }

  /** The largest case of each family, and its cost as a multiple of the smallest's. */
  static String growth(List<Series> all) {
    StringBuilder text =
        new StringBuilder(
            """
            | Largest case | Whole run (s) | Memory (MiB) | Times the smallest: size | time | memory | certificate |
            |---|--:|--:|--:|--:|--:|--:|
            """);
    for (Series series : all) {
      List<Integer> sizes = series.family().sizes();
      Measurement small = series.measurements().get(0);
      Measurement large = series.measurements().get(sizes.size() - 1);
      text.append(
          row(
              large.name(),
              number(large.whole(), 2),
              number(large.largerMiB(), 0),
              times(sizes.get(sizes.size() - 1), sizes.get(0)),
              times(large.whole(), small.whole()),
              times(large.largerMiB(), small.largerMiB()),
              times((double) large.certificateBytes(), (double) small.certificateBytes())));
    }
    return text.toString();
  }

  /** The share of the attempts that were decided in time, and a row for each that was not. */
  static String shares(List<Attempt> attempts) {
    StringBuilder text = new StringBuilder();
    text.append(
        row(
            "Pairs",
            "Count",
            "In " + Attempt.AIM_SECONDS + " s",
            "In " + Attempt.LIMIT_SECONDS + " s",
            "Median (s)"));
    text.append("|---|--:|--:|--:|--:|\n");
    for (boolean faulty : List.of(false, true)) {
      List<Double> times =
          attempts.stream().filter(it -> it.faulty() == faulty).map(Attempt::seconds).toList();
      text.append(
          row(
              faulty ? "With a fault" : "Equivalent",
              String.valueOf(times.size()),
              share(times, Attempt.AIM_SECONDS),
              share(times, Attempt.LIMIT_SECONDS),
              number(Meter.median(times), 2)));
    }
    List<Attempt> slow =
        attempts.stream().filter(it -> it.seconds() > Attempt.AIM_SECONDS).toList();
    text.append(slow.isEmpty() ? "" : "\n| Seed | Slow pair | Time (s) |\n|--:|---|--:|\n");
    slow.forEach(it -> text.append(row("" + it.seed(), it.what(), number(it.seconds(), 2))));
    return text.toString();
  }

  private static String share(List<Double> times, int seconds) {
    return number(100.0 * times.stream().filter(it -> it <= seconds).count() / times.size(), 0)
        + "%";
  }

  static String number(double value, int decimals) {
    return !Double.isFinite(value)
        ? "-"
        : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static String times(double large, double small) {
    return Double.isNaN(large / small) ? "-" : number(large / small, 1) + "×";
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
