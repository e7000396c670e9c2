package octopus.gen.present.report;

import java.util.List;
import java.util.function.Consumer;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;

/** The part of the page that tells of one pair of parsers. */
final class PairSection {
  private final Html html;
  private final Page.Part part;
  private final List<Explanation> differences;

  PairSection(Html html, Page.Part part) {
    this.html = html;
    this.part = part;
    this.differences = part.differences() == null ? List.of() : part.differences().list();
  }

  void write(String anchor, Progress progress) {
    html.open("article", "id", anchor);
    verdict();
    choices();
    each(DifferenceSection::cause);
    html.open("section", "class", "pair");
    for (Automaton automaton : part.drawn()) {
      graph(automaton, progress);
    }
    html.close();
    each(DifferenceSection::evidence);
    html.close();
  }

  private void verdict() {
    if (!part.name().isEmpty()) {
      html.open("h1").element("span", part.verdict(), "class", "verdict " + part.verdict());
      html.text(part.name()).close();
    }
    html.list("claim", part.scope());
    Differences found = part.differences();
    if (found == null && !part.verdict().equals("different")) {
      boolean conditional = part.problem().claim().isConditional();
      String conditions = conditional ? ", under the conditions above" : "";
      html.element("h2", "The claim is proved for every packet" + conditions + ".");
    } else if (found != null && found.onlyWhenTruncated()) {
      html.element("p", "The parsers differ only on truncated packets.", "class", "note");
    }
    if (found != null && found.shortfall() != null) {
      html.element("p", "The explanation is not complete: " + found.shortfall(), "class", "note");
    }
  }

  private void choices() {
    if (differences.size() > 1) {
      html.open("nav");
      for (int i = 0; i < differences.size(); i++) {
        String summary = differences.get(i).summary();
        html.element("button", "Difference " + (i + 1), "data-show", i, "title", summary);
      }
      html.close();
    }
  }

  private void each(Consumer<DifferenceSection> section) {
    for (int i = 0; i < differences.size(); i++) {
      html.open("section", "data-difference", i);
      section.accept(new DifferenceSection(html, differences.get(i)));
      html.close();
    }
  }

  private void graph(Automaton automaton, Progress progress) {
    Side side = automaton.side();
    ParseGraph graph =
        new ParseGraph(automaton, differences.stream().map(it -> it.route(side)).toList());
    html.open("figure", "class", "card " + side).open("figcaption");
    html.element("b", side.toString(), "class", side);
    html.element("span", automaton.parser() + ": " + graph.caption());
    html.element("button", "Fit", "class", "zoom", "hidden", "hidden").close();
    html.open("div", "class", "pane", "tabindex", 0);
    try {
      progress.poll();
      new GraphSvg(graph, progress).write(html, side + " parse graph");
    } catch (Stopped e) {
      html.element("p", "Not drawn: " + e.getMessage() + ".", "class", "hint");
    }
    html.close().close();
  }
}
