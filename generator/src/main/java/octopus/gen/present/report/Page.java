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
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Text;
import octopus.gen.trusted.translate.deparser.DeparserClaims;
import octopus.gen.trusted.translate.deparser.RoundTripClaims;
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

  /**
   * The result for one pair of parsers.
   *
   * @param name the parser's place in a whole program; empty if the page has no other
   * @param scope what is to be said of this pair beyond the heading's scope
   * @param differences null if the claim holds, or one side has no parser
   * @param drawn the automata whose graphs are shown
   */
  public record Part(
      String name,
      String verdict,
      List<String> scope,
      Problem problem,
      @Nullable Differences differences,
      List<Automaton> drawn) {

    public Part(
        String name,
        String verdict,
        List<String> scope,
        Problem problem,
        @Nullable Differences differences) {
      this(name, verdict, scope, problem, differences, List.of(problem.left(), problem.right()));
    }

    /** The same for any pair. A round trip has one parser to draw, and deparsers have no graph. */
    public Part of(TranslatedPair pair) {
      List<Automaton> graphs =
          pair.claims() instanceof RoundTripClaims trip
              ? List.of(trip.deparser().parser().automaton())
              : pair.claims() instanceof DeparserClaims ? List.of() : drawn;
      return new Part(name, verdict, scope, problem, differences, graphs);
    }
  }

  private final Html html = new Html();
  private final Heading heading;

  private Page(Heading heading) {
    this.heading = heading;
  }

  /** The page in UTF-8. Once the run is cancelled, it leaves out the graphs. */
  public static byte[] of(Heading heading, List<Part> parts, Progress progress) {
    Page page = new Page(heading);
    String script = resource("page.js");
    page.html.start("!DOCTYPE html").open("html", "lang", "en");
    page.head(script);
    page.html.open("body");
    page.verdict(parts);
    for (int i = 0; i < parts.size(); i++) {
      new PairSection(page.html, parts.get(i)).write(anchor(i), progress);
    }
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

  private void verdict(List<Part> parts) {
    html.open("header").open("h1");
    html.element("span", heading.verdict(), "class", "verdict " + heading.verdict());
    for (Side side : Side.values()) {
      html.open("span", "class", "program")
          .element("b", side.toString(), "class", side)
          .text(" " + heading.program(side))
          .close();
    }
    html.close().list("claim", heading.scope());
    if (parts.size() > 1) {
      html.open("nav");
      for (int i = 0; i < parts.size(); i++) {
        Part part = parts.get(i);
        html.open("a", "href", "#" + anchor(i));
        html.element("span", part.verdict(), "class", "verdict " + part.verdict());
        html.text(" " + part.name()).close();
      }
      html.close();
    }
    html.close();
  }

  private static String anchor(int part) {
    return "parser-" + (part + 1);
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
