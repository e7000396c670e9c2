package octopus.gen.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.OneDifference;
import octopus.gen.present.explain.Parsers;
import octopus.gen.present.packet.Installed;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String MARKUP = "\"><img src=x id=planted></script></title>&lt;";

  private static final String BEFORE =
      """
      state start {
        pkt.extract(hdr.p);
        transition select(hdr.p.b) {
          // first
          // second
          default: accept;
        }
      }
      state one { pkt.extract(hdr.x); transition select(hdr.x.v) { 0: one; 1: accept; } }
      state two { pkt.extract(hdr.y); transition accept; }
      """;

  private static final String AFTER =
      BEFORE.replace("// first", "1: one;").replace("// second", "2: two;");

  /** Opens the report in a frame, uses it as a reader would, and writes down what it then shows. */
  private static final String PROBE =
      """
      <iframe src="report.html" width="1200" height="800"></iframe><pre></pre>
      <script>
      onload = () => {
        const page = frames[0].document;
        const texts = (selector) => [...page.querySelectorAll(selector)]
            .filter((it) => !it.closest("[hidden]")).map((it) => it.textContent).join();
        const seen = ["planted=" + page.querySelectorAll("img, #planted").length];
        seen.push("scripts=" + page.scripts.length);
        seen.push("name=" + page.querySelector(".program").textContent.includes("<img src=x"));
        for (const button of page.querySelectorAll("nav button")) {
          button.click();
          seen.push("path=" + texts(".right .node.on text").replace(/.*<img[^,]*/, "marked-up"));
        }
        page.querySelectorAll("section:not([hidden]) .bytes span")[1]
            .dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
        seen.push("lit=" + texts(".left .read .lit i"));
        seen.push("fits=" + [...page.querySelectorAll(".node")].every((it) =>
            it.querySelector("text").getBBox().width <= it.querySelector("rect").getBBox().width));
        document.querySelector("pre").textContent = seen.join(" ");
      };
      </script>
      """;

  private static String page(Problem problem, @Nullable Differences differences, String name) {
    String verdict = differences == null ? "equivalent" : "different";
    Page.Heading heading =
        new Page.Heading(name, "right.p4", verdict, List.of("compared: " + name));
    Page.Part only = new Page.Part("", verdict, List.of(), problem, differences);
    return new String(Page.of(heading, List.of(only), new Progress()), UTF_8);
  }

  private static String page(Parsers.Compared compared) {
    return page(compared.problem(), compared.found(), "left.p4");
  }

  private static List<String> nodes(String page, String style) {
    return Pattern.compile("<g class=\"" + style + "\"[^>]*><title>(\\w+)")
        .matcher(page)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void aProofHasTheClaimAndBothGraphsWithNothingMarked() {
    String page = page(compare(AFTER, AFTER));

    assertThat(page).contains("compared: left.p4", "proved for every packet", "<title>one → one");
    assertThat(nodes(page, "node")).containsExactly("start", "one", "two", "start", "one", "two");
    assertThat(page).doesNotContain("data-on=");
  }

  @Test
  void aDifferenceIsMarkedWithoutTheScript() {
    String page = page(compare(BEFORE, BEFORE.replace("// first", "1: one;")));

    assertThat(nodes(page, "node on parts")).containsExactly("start", "start");
    assertThat(nodes(page, "node on")).containsExactly("one");
    assertThat(page).contains("right.p4:4", "start goes to one, as hdr.p.b = 0x01");
  }

  @Test
  void thePageRefersToNothingOutsideItAndIsTheSameEachTime() {
    String page = page(compare(BEFORE, AFTER));

    assertThat(page).contains("default-src 'none'").doesNotContain("://", "src=", "href=", "url(");
    assertThat(page(compare(BEFORE, AFTER))).isEqualTo(page);
  }

  @Test
  void aWholeProgramHasAPartForEachParserUnderOneVerdict() {
    Parsers.Compared same = compare(AFTER, AFTER);
    Parsers.Compared changed = compare(BEFORE, AFTER);
    List<Page.Part> parts =
        List.of(
            new Page.Part("ingress <1>", "equivalent", List.of(), same.problem(), null),
            new Page.Part(
                "egress", "different", List.of("own"), changed.problem(), changed.found()));
    Page.Heading heading = new Page.Heading("a.p4", "b.p4", "different", List.of());

    String page = new String(Page.of(heading, parts, new Progress()), UTF_8);

    assertThat(page)
        .containsSubsequence(
            "href=\"#parser-2\"",
            "<article id=\"parser-1\"",
            "ingress &lt;1&gt;",
            "proved for every packet",
            "<article id=\"parser-2\"",
            "<li>own</li>",
            "The cause: ");
    assertThat(nodes(page, "node on parts")).containsExactly("start", "start");
  }

  @Test
  void aDifferenceWithNoExplanationIsNotCalledProved() {
    Page.Part only =
        new Page.Part("egress", "different", List.of(), compare(AFTER, AFTER).problem(), null);
    Page.Heading heading = new Page.Heading("a", "b", "different", List.of());

    assertThat(new String(Page.of(heading, List.of(only), new Progress()), UTF_8))
        .doesNotContain("proved");
  }

  @Test
  void onceTheRunIsCancelledTheDifferenceIsShownWithoutTheGraphs() {
    Parsers.Compared changed = compare(BEFORE, AFTER);
    Page.Part only = new Page.Part("", "different", List.of(), changed.problem(), changed.found());
    Progress progress = new Progress();
    progress.cancel("the time is up");

    byte[] page =
        Page.of(new Page.Heading("a", "b", "different", List.of()), List.of(only), progress);

    assertThat(new String(page, UTF_8))
        .contains("Not drawn: the time is up.", "start goes to")
        .doesNotContain("<svg");
  }

  @Test
  void theBitsOfTheCauseAreMarkedAndNoOthers() {
    String page = page(compare(BEFORE, BEFORE.replace("// first", "2: two;")));

    assertThat(Pattern.compile("decisive\" data-from=\"(\\d+)\"").matcher(page).results())
        .extracting(match -> match.group(1))
        .containsOnly("8");
  }

  @Test
  void ofAVeryLongParserTheStatesAroundThePlaceAreDrawn() {
    StringBuilder chain = new StringBuilder("state start { pkt.extract(hdr.y); transition s0; }\n");
    for (int i = 0; i < 300; i++) {
      chain.append("state s" + i + " { pkt.extract(hdr.x); transition s" + (i + 1) + "; }\n");
    }
    String last = "state s300 { pkt.extract(hdr.z); transition select(hdr.z.v) { 0: accept; } }\n";
    String page = page(compare(chain + last, chain + last.replace("0: accept", "_: accept")));

    assertThat(page).contains("302 states, 250 drawn");
    assertThat(nodes(page, "node accepting on parts")).containsExactly("s300", "s300");
  }

  @Test
  void eachLineThatIsNamedIsShownOnceAsText() {
    String page = page(compare(BEFORE, BEFORE.replace("// first", "2: two; // <b>new</b>")));

    assertThat(page)
        .containsOnlyOnce("<pre class=\"source\">2: two; // &lt;b&gt;new&lt;/b&gt;</pre>")
        .contains("<pre class=\"source\">transition select(hdr.p.b) {</pre>");
  }

  @Test
  void ofADenseParserThePathsAndSomeOtherTransitionsAreDrawn() {
    StringBuilder states = new StringBuilder("state start { transition s0; }\n");
    for (int i = 0; i < 240; i++) {
      states.append("state s" + i + " { pkt.extract(hdr.x); transition select(hdr.x.v) {");
      for (int k = 1; k <= 8; k++) {
        states.append(" " + k + ": s" + (i + k * k) % 240 + ";");
      }
      states.append(" /*" + i + "*/ } }\n");
    }
    String text = states.toString();
    String page = page(compare(text, text.replace("/*64*/", "0: accept;")));

    assertThat(page).containsPattern("241 states; \\d{3} of 19\\d\\d transitions drawn");
    assertThat(nodes(page, "node accepting on parts")).containsExactly("s64");
  }

  @Test
  void inABrowserNamesStayTextAndBytesAreTiedToFields(@TempDir Path folder) throws Exception {
    String chromium = Installed.program("chromium", "chromium-browser", "google-chrome");
    Parsers.Compared plain =
        compare(new Parsers.Source(MARKUP, "", BEFORE), Parsers.right(AFTER), "--differences", "2");
    Problem problem = withMarkupInStateNames(plain.problem());
    List<Explanation> explained = new ArrayList<>();
    try (Solver solver = new Solver(problem.terms(), new Progress())) {
      for (Explanation it : plain.differences().list()) {
        Run left = Run.of(problem.terms(), problem.left(), it.packet(), Map.of(), List.of());
        Run right = Run.of(problem.terms(), problem.right(), it.packet(), Map.of(), List.of());
        Evidence.Counterexample example =
            new Evidence.Counterexample(it.packet(), Map.of(), left, right, List.of());
        explained.add(OneDifference.of(plain.translated(), problem, example, solver));
      }
    }
    Differences differences = new Differences(explained, false, null);
    Files.writeString(folder.resolve("report.html"), page(problem, differences, MARKUP));
    List<String> command = new ArrayList<>(List.of(chromium, "--headless", "--disable-gpu"));
    command.addAll(List.of("--disable-quic", "--no-first-run", "--disable-background-networking"));
    command.addAll(List.of("--disable-component-update", "--disable-sync", "--dump-dom"));
    command.add("--allow-file-access-from-files");
    command.add("--user-data-dir=" + folder.resolve("profile"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.add(Files.writeString(folder.resolve("probe.html"), PROBE).toUri().toString());

    String shown = Installed.output(folder, command);

    assertThat(shown.substring(shown.indexOf("<pre>"), shown.indexOf("</pre>")))
        .contains("planted=0 scripts=1 name=true", "lit=b fits=true")
        .contains("path=marked-up,one,accept", "path=marked-up,two,accept");
  }

  /** P4 source cannot have such names, but p4c's IR is JSON and can. */
  private static Problem withMarkupInStateNames(Problem problem) {
    Automaton right = problem.right();
    List<State> states = new ArrayList<>();
    for (State it : right.states()) {
      State.Origin origin = it.origin();
      String name = origin.state().replace("start", "</text></svg><img src=x id=planted>");
      states.add(
          new State(
              it.name(),
              new State.Origin(name, origin.position(), origin.reads()),
              it.needs(),
              it.consumes(),
              it.choices(),
              it.assignments(),
              it.branches()));
    }
    Automaton renamed = new Automaton(right.side(), MARKUP, right.store(), states, right.legend());
    return new Problem(problem.terms(), problem.left(), renamed, problem.claim());
  }
}
