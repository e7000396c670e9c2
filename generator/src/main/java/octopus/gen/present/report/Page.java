package octopus.gen.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;

/** The report. It reads well without its script, which only adds highlighting and zoom. */
public final class Page {
  /**
   * What was asked and answered, in the words of the terminal.
   *
   * @param left the left program as the user named it, and likewise {@code right}
   * @param verdict {@code equivalent}, {@code conditional} or {@code different}
   * @param scope what was compared, under which options, and what was left out
   */
  public record Heading(String left, String right, String verdict, List<String> scope) {
    String program(Side side) {
      return side == Side.LEFT ? left : right;
    }
  }

  private final Html html = new Html();
  private final Problem problem;
  private final Heading heading;
  private final List<Explanation> differences;

  private Page(Problem problem, Heading heading, List<Explanation> differences) {
    this.problem = problem;
    this.heading = heading;
    this.differences = differences;
  }

  /** The page in UTF-8; {@code differences} is null if the claim holds. */
  public static byte[] of(
      Problem problem, Heading heading, @Nullable Differences differences, Progress progress) {
    Page page = new Page(problem, heading, differences == null ? List.of() : differences.list());
    String script = resource("page.js");
    page.html.start("!DOCTYPE html").open("html", "lang", "en");
    page.head(script);
    page.html.open("body");
    page.verdict(differences != null && differences.onlyWhenTruncated());
    page.choices();
    page.each((html, it) -> new Findings(html, it).cause());
    page.graphs(progress);
    page.each((html, it) -> new Findings(html, it).evidence());
    page.html.verbatim("script", script).close().close();
    return (page.html + "\n").getBytes(UTF_8);
  }

  private void head(String script) {
    String policy =
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + hash(script) + "'";
    html.open("head")
        .start("meta", "charset", "utf-8")
        .start("meta", "http-equiv", "Content-Security-Policy", "content", policy)
        .start("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", heading.verdict() + ": " + heading.left() + " and " + heading.right())
        .verbatim("style", resource("page.css"))
        .close();
  }

  private void verdict(boolean onlyWhenTruncated) {
    html.open("header").open("h1");
    html.element("span", heading.verdict(), "class", "verdict " + heading.verdict());
    for (Side side : Side.values()) {
      html.open("span", "class", "program")
          .element("b", side.toString(), "class", side)
          .text(" " + heading.program(side))
          .close();
    }
    html.close().open("ul", "class", "claim");
    for (String line : heading.scope()) {
      html.element("li", line.strip());
    }
    html.close();
    if (differences.isEmpty()) {
      String conditions = problem.claim().isConditional() ? ", under the conditions above" : "";
      html.element("h2", "The claim is proved for every packet" + conditions + ".");
    }
    if (onlyWhenTruncated) {
      html.element("p", "The parsers differ only on truncated packets.", "class", "note");
    }
    html.close();
  }

  private void choices() {
    if (differences.size() > 1) {
      html.open("nav");
      for (int i = 0; i < differences.size(); i++) {
        html.element(
            "button",
            "Difference " + (i + 1),
            "data-show",
            i,
            "title",
            differences.get(i).summary());
      }
      html.close();
    }
  }

  private void each(BiConsumer<Html, Explanation> section) {
    for (int i = 0; i < differences.size(); i++) {
      html.open("section", "data-difference", i);
      section.accept(html, differences.get(i));
      html.close();
    }
  }

  private void graphs(Progress progress) {
    html.open("section", "class", "pair");
    for (Side side : Side.values()) {
      List<Explanation.Trail> trails = differences.stream().map(it -> it.trail(side)).toList();
      ParseGraph graph = new ParseGraph(problem.side(side), trails);
      html.open("figure", "class", "card " + side).open("figcaption");
      html.element("b", side.toString(), "class", side);
      html.element("span", problem.side(side).parser() + ": " + graph.caption());
      html.element("button", "Fit", "class", "zoom", "hidden", "hidden").close();
      html.open("div", "class", "pane", "tabindex", 0);
      new Drawing(graph, progress).write(html, side + " parse graph");
      html.close().close();
    }
    html.close();
  }

  /** A checkout may have changed the line ends, and a browser hashes a script without them. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return Text.decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
