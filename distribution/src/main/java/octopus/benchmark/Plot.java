package octopus.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Time and memory against size, as two panels of SVG with a line for each family. */
final class Plot {
  /** Okabe and Ito's colours and two of Tol's, which stay apart under colour blindness. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000", "#999999",
          "#882255", "#999933");

  private static final List<Integer> ROUND = List.of(1, 2, 5);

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
    <svg xmlns="http://www.w3.org/2000/svg" width="870" height="417" viewBox="0 0 870 417"
         font-family="sans-serif" font-size="12" role="img">
    <title>Time and memory against the size of the parsers</title>
    <rect width="870" height="417" fill="white"/>
    """
        + plot.svg
        + "</svg>\n";
  }

  private void panel(int left, String title, ToDoubleFunction<Measurement> cost) {
    List<Double> ticks =
        ticks(
            all.stream()
                .flatMap(series -> series.measurements().stream())
                .mapToDouble(cost)
                .filter(Double::isFinite)
                .summaryStatistics());
    text(left + WIDTH / 2.0, TOP - 16, "middle", title);
    axes(left, ticks);
    for (int i = 0; i < all.size(); i++) {
      StringBuilder points = new StringBuilder();
      List<Integer> sizes = all.get(i).family().sizes();
      for (int j = 0; j < sizes.size(); j++) {
        double value = cost.applyAsDouble(all.get(i).measurements().get(j));
        if (Double.isFinite(value)) {
          double x = left + WIDTH * Math.log10(sizes.get(j)) / DECADES;
          double y = height(value, ticks);
          points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x, y));
          dot(x, y, i);
        }
      }
      svg.append("<polyline fill='none' stroke-width='2' stroke='").append(COLOURS.get(i));
      svg.append("' points='").append(points.toString().strip()).append("'/>\n");
    }
  }

  private void axes(int left, List<Double> ticks) {
    for (double tick : ticks) {
      double y = height(tick, ticks);
      rule(left, y, left + WIDTH, y);
      text(left - 8, y + 4, "end", Tables.number(tick, tick < 1 ? 2 : 0));
    }
    for (int decade = 0; decade <= DECADES; decade++) {
      double x = left + (double) WIDTH * decade / DECADES;
      rule(x, TOP, x, TOP + HEIGHT);
      text(x, TOP + HEIGHT + 18, "middle", Tables.number(Math.pow(10, decade), 0));
    }
    text(left + WIDTH / 2.0, TOP + HEIGHT + 38, "middle", "Size (both axes are logarithmic)");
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

  /** One, two and five times the powers of ten, from the last below the values to one above. */
  private static List<Double> ticks(DoubleSummaryStatistics values) {
    List<Double> ticks = new ArrayList<>();
    for (int i = 0; ticks.size() < 2 || ticks.get(ticks.size() - 1) < values.getMax(); i++) {
      double tick = ROUND.get(i % 3) * Math.pow(10, Math.floorDiv(i, 3) - 2);
      if (values.getCount() > 0 && tick <= values.getMin()) {
        ticks.clear();
      }
      ticks.add(tick);
    }
    return ticks;
  }

  private static double height(double value, List<Double> ticks) {
    double range = Math.log(ticks.get(ticks.size() - 1) / ticks.get(0));
    return TOP + HEIGHT * (1 - Math.log(value / ticks.get(0)) / range);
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
