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

  /** The largest case of each family as a multiple of its smallest. */
  static String growth(List<Series> all) {
    StringBuilder text =
        new StringBuilder(
            """
            | Family | Size | Time | Memory | Certificate |
            |---|--:|--:|--:|--:|
            """);
    for (Series series : all) {
      List<Integer> sizes = series.family().sizes();
      Measurement small = series.measurements().get(0);
      Measurement large = series.measurements().get(sizes.size() - 1);
      text.append(
          row(
              series.family().name(),
              times(sizes.get(sizes.size() - 1), sizes.get(0)),
              times(large.whole(), small.whole()),
              times(large.largerMiB(), small.largerMiB()),
              times((double) large.certificateBytes(), (double) small.certificateBytes())));
    }
    return text.toString();
  }

  static String number(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static String times(double large, double small) {
    return Double.isNaN(large / small) ? "-" : number(large / small, 1) + "×";
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
