package octopus.gen.trusted.translate.extern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.trusted.translate.claim.Ignore;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

class ParserPriorityTest {
  private static Snippet setting(String statements) {
    return Snippet.parser(
        "#include <tna.p4>",
        "ParserPriority() p; ParserPriority() q; state start {"
            + statements
            + "transition accept; }");
  }

  @Test
  void itIsAnOutputBeyondTheHeaders() {
    assertThat(setting("p.set(1);").agreesWith(setting("p.set(2);"), Level.HEADERS)).isTrue();
    assertThat(setting("p.set(1);").agreesWith(setting("p.set(2);"), Level.OUTPUTS)).isFalse();
  }

  @Test
  void theLastCallCountsWhicheverInstanceMakesIt() {
    assertThat(setting("p.set(1); q.set(2);").agreesWith(setting("p.set(2);"), Level.OUTPUTS))
        .isTrue();
  }

  @Test
  void leavingThePortsOwnIsNotSettingZero() {
    assertThat(setting("").agreesWith(setting("p.set(0);"), Level.OUTPUTS)).isFalse();
  }

  @Test
  void itCanBeIgnored() {
    List<String> ignore = List.of("ParserPriority");
    Question options = Question.of(Level.OUTPUTS).with(ignore.stream().map(Ignore::new).toList());
    assertThat(setting("").meets(setting("p.set(0);"), options)).isTrue();
  }
}
