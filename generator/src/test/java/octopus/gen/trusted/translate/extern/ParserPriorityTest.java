package octopus.gen.trusted.translate.extern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Level;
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
    ClaimOptions options =
        new ClaimOptions(Level.OUTPUTS, List.of(), ignore, List.of(), List.of(), List.of(), false);
    assertThat(setting("").meets(setting("p.set(0);"), options)).isTrue();
  }
}
