package octopus.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Time and memory against size, as two panels of SVG with a line for each family. */
final class Plot {
  /** Okabe and Ito's colours, which stay apart under colour blindness. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000");

  private static final int TOP = 40;
  private static final int HEIGHT = 240;
  private static final int WIDTH = 350;

  /** The sizes run from 1 to ten to this power. */
  private static final int DECADES = 4;

  private final List<Series> all;
  private final StringBuilder svg = new StringBuilder();

  private Plot(List<Series> all) {
    this.all = all;
  }

  static String of(List<Series> all) {
    Plot plot = new Plot(all);
    plot.panel(55, "Wall time to generate and check (s)", Measurement::whole);
    plot.panel(485, "Peak memory of the larger process (MiB)", Measurement::largerMiB);
    plot.legend();
    return """
    <svg xmlns="http://www.w3.org/2000/svg" width="870" height="395" viewBox="0 0 870 395"
         font-family="sans-serif" font-size="12" role="img">
    <title>Time and memory against the size of the parsers</title>
    <rect width="870" height="395" fill="white"/>
    """
        + plot.svg
        + "</svg>\n";
  }

  private void panel(int left, String title, ToDoubleFunction<Measurement> cost) {
    double largest =
        all.stream()
            .flatMap(series -> series.measurements().stream())
            .mapToDouble(cost)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double step = step(largest);
    int steps = (int) Math.ceil(largest / step);
    text(left + WIDTH / 2.0, TOP - 16, "middle", title);
    axes(left, step, steps);
    for (int i = 0; i < all.size(); i++) {
      StringBuilder points = new StringBuilder();
      List<Integer> sizes = all.get(i).family().sizes();
      for (int j = 0; j < sizes.size(); j++) {
        double value = cost.applyAsDouble(all.get(i).measurements().get(j));
        if (Double.isFinite(value)) {
          double x = left + WIDTH * Math.log10(sizes.get(j)) / DECADES;
          double y = TOP + HEIGHT * (1 - value / (step * steps));
          points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x, y));
          dot(x, y, i);
        }
      }
      svg.append("<polyline fill='none' stroke-width='2' stroke='").append(COLOURS.get(i));
      svg.append("' points='").append(points.toString().strip()).append("'/>\n");
    }
  }

  private void axes(int left, double step, int steps) {
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step)));
    for (int i = 0; i <= steps; i++) {
      double y = TOP + HEIGHT * (1 - (double) i / steps);
      rule(left, y, left + WIDTH, y);
      text(left - 8, y + 4, "end", Tables.number(i * step, decimals));
    }
    for (int decade = 0; decade <= DECADES; decade++) {
      double x = left + (double) WIDTH * decade / DECADES;
      rule(x, TOP, x, TOP + HEIGHT);
      text(x, TOP + HEIGHT + 18, "middle", Tables.number(Math.pow(10, decade), 0));
    }
    text(left + WIDTH / 2.0, TOP + HEIGHT + 38, "middle", "Size (logarithmic)");
  }

  private void legend() {
    for (int i = 0; i < all.size(); i++) {
      int x = 60 + 200 * (i % 4);
      int y = TOP + HEIGHT + 70 + 22 * (i / 4);
      Family family = all.get(i).family();
      dot(x, y - 4, i);
      text(x + 10, y, "start", family.name() + " (" + family.unit() + ")");
    }
  }

  /** One, two or five times a power of ten, such that at most six steps reach the value. */
  private static double step(double largest) {
    double power = Math.pow(10, Math.floor(Math.log10(largest / 6)));
    for (int factor : new int[] {1, 2, 5}) {
      if (6 * factor * power >= largest) {
        return factor * power;
      }
    }
    return 10 * power;
  }

  private void dot(double x, double y, int series) {
    String colour = COLOURS.get(series);
    svg.append(
        String.format(
            Locale.ROOT, "<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>\n", x, y, colour));
  }

  private void rule(double x1, double y1, double x2, double y2) {
    svg.append(
        String.format(
            Locale.ROOT, "<path d='M%.1f %.1fL%.1f %.1f' stroke='#ddd'/>\n", x1, y1, x2, y2));
  }

  private void text(double x, double y, String anchor, String words) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n",
            x,
            y,
            anchor,
            words));
  }
}
