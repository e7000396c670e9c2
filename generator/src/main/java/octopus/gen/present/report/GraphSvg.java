package octopus.gen.present.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.report.ParseGraph.Edge;
import octopus.gen.present.report.ParseGraph.Node;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkBendPoint;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** A parse graph, laid out by ELK and written as SVG. */
final class GraphSvg {
  /** The width of a character of the style sheet's fixed-pitch font, in a node and in a label. */
  private static final double NODE_PITCH = 7.3;

  private static final double LABEL_PITCH = 6.2;
  private static final int LONGEST_NAME = 40;
  private static final int CASES_SHOWN = 3;
  private static final int ARROW = 7;

  private final ParseGraph graph;
  private final ElkNode root = ElkGraphUtil.createGraph();
  private final Map<String, ElkNode> boxes = new HashMap<>();
  private final Map<Edge, ElkEdge> lines = new LinkedHashMap<>();

  GraphSvg(ParseGraph graph, Progress progress) {
    this.graph = graph;
    root.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID)
        .setProperty(CoreOptions.DIRECTION, Direction.DOWN)
        .setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL)
        .setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST)
        .setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX)
        .setProperty(LayeredOptions.SPACING_NODE_NODE, 14.0)
        .setProperty(LayeredOptions.SPACING_EDGE_EDGE, 7.0)
        .setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 5.0)
        .setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 12.0);
    for (Node node : graph.nodes()) {
      ElkNode box = ElkGraphUtil.createNode(root);
      box.setDimensions(Math.ceil(NODE_PITCH * name(node).length()) + 26, 26);
      boxes.put(node.name(), box);
    }
    for (Edge edge : graph.edges()) {
      lines.put(edge, line(edge));
    }
    new RecursiveGraphLayoutEngine()
        .layout(
            root,
            new NullElkProgressMonitor() {
              @Override
              public boolean isCanceled() {
                progress.poll();
                return false;
              }
            });
  }

  private ElkEdge line(Edge edge) {
    ElkEdge line = ElkGraphUtil.createSimpleEdge(boxes.get(edge.from()), boxes.get(edge.to()));
    if (!edge.on().isEmpty()) {
      line.setProperty(LayeredOptions.PRIORITY_STRAIGHTNESS, 20)
          .setProperty(LayeredOptions.PRIORITY_SHORTNESS, 20);
    }
    List<String> cases = new ArrayList<>(edge.cases());
    if (cases.size() > CASES_SHOWN) {
      cases.subList(CASES_SHOWN - 1, cases.size()).clear();
      cases.add("…");
    }
    if (!cases.isEmpty() && !cases.equals(List.of("…"))) {
      ElkLabel label = ElkGraphUtil.createLabel(String.join(" ", cases), line);
      label.setDimensions(Math.ceil(LABEL_PITCH * label.getText().length()) + 4, 12);
      label.setProperty(CoreOptions.EDGE_LABELS_INLINE, !edge.from().equals(edge.to()));
    }
    return line;
  }

  /** The marks of the first difference are on; the script moves them by the data attributes. */
  void write(Html html, String title) {
    long width = (long) Math.ceil(root.getWidth());
    long height = (long) Math.ceil(root.getHeight());
    String box = "0 0 " + width + " " + height;
    html.open("svg", "viewBox", box, "width", width, "height", height, "aria-label", title);
    List<Edge> markedLast = new ArrayList<>(lines.keySet());
    markedLast.sort(Comparator.comparing(edge -> !edge.on().isEmpty()));
    for (Edge edge : markedLast) {
      html.open("g", "class", edge.on().get(0) ? "edge on" : "edge", "data-on", list(edge.on()));
      html.element("title", edge.from() + " → " + edge.to());
      write(html, requireNonNull(lines.get(edge)));
      html.close();
    }
    for (Node node : graph.nodes()) {
      write(html, node, requireNonNull(boxes.get(node.name())));
    }
    html.close();
  }

  private static void write(Html html, ElkEdge line) {
    for (ElkEdgeSection section : line.getSections()) {
      double x = section.getStartX();
      double y = section.getStartY();
      StringBuilder path = new StringBuilder("M" + point(x, y));
      for (ElkBendPoint bend : section.getBendPoints()) {
        x = bend.getX();
        y = bend.getY();
        path.append("L").append(point(x, y));
      }
      double tipX = section.getEndX();
      double tipY = section.getEndY();
      double length = Math.max(1, Math.hypot(tipX - x, tipY - y));
      double dx = ARROW * (tipX - x) / length;
      double dy = ARROW * (tipY - y) / length;
      html.element("path", "", "d", path + "L" + point(tipX - dx, tipY - dy));
      String barbs =
          point(tipX - dx - dy / 2, tipY - dy + dx / 2)
              + " "
              + point(tipX - dx + dy / 2, tipY - dy - dx / 2);
      html.element("polygon", "", "points", point(tipX, tipY) + " " + barbs);
    }
    for (ElkLabel label : line.getLabels()) {
      long x = Math.round(label.getX() + label.getWidth() / 2);
      html.element("text", label.getText(), "x", x, "y", Math.round(label.getY()) + 10);
    }
  }

  private void write(Html html, Node node, ElkNode box) {
    String marks = (node.on().get(0) ? " on" : "") + (node.parts().get(0) ? " parts" : "");
    String kind = graph.kind(node);
    long width = Math.round(box.getWidth());
    html.open(
        "g",
        "class",
        ("node " + kind).strip() + marks,
        "transform",
        "translate(" + point(box.getX(), box.getY()) + ")",
        "data-on",
        list(node.on()),
        "data-parts",
        list(node.parts()));
    Position position = node.position();
    html.element("title", node.name() + (position == null ? "" : " " + Printable.line(position)));
    html.element("rect", "", "width", width, "height", 26, "rx", position == null ? 13 : 5);
    html.element("text", name(node), "x", width / 2, "y", 17);
    if (kind.equals("accepting")) {
      html.element("circle", "", "cx", width - 7, "cy", 13, "r", 3);
    }
    html.close();
  }

  /** The end of a long name tells the most, as that of a sub-parser's state does. */
  private static String name(Node node) {
    String name = Printable.of(node.name());
    int excess = name.length() - LONGEST_NAME;
    return excess <= 0 ? name : "…" + name.substring(excess + 1);
  }

  private static String point(double x, double y) {
    return Math.round(x) + "," + Math.round(y);
  }

  private static String list(BitSet numbers) {
    return String.join(" ", numbers.stream().mapToObj(String::valueOf).toList());
  }
}
