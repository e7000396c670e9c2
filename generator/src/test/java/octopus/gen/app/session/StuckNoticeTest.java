package octopus.gen.app.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Map;
import octopus.gen.app.output.Console;
import octopus.gen.trusted.progress.Progress;
import org.junit.jupiter.api.Test;

class StuckNoticeTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final StuckNotice notice =
      new StuckNotice(new Console(OutputStream.nullOutputStream(), err, "", Map.of()));
  private final Progress progress = new Progress();

  @Test
  void aSearchSaysOnceAfterTenSecondsWhichParserIsStuckAndOnWhat() {
    progress.fork("Out").stuckOn(() -> "state skip");
    for (int seconds = 0; seconds < 20; seconds++) {
      notice.consider("", progress, seconds);
    }
    assertThat(err.toString(UTF_8).lines())
        .containsExactly(
            "octopus-gen: after 10 s the search is stuck on state skip, in Out",
            "  it goes on; --timeout SECONDS bounds it");
  }

  @Test
  void aCauseThatIsKnownOnlyLaterIsToldThen() {
    notice.consider("", progress, 10);
    notice.consider("", progress, 11);
    progress.stuckOn(() -> "state skip");
    notice.consider("", progress, 12);
    assertThat(err.toString(UTF_8))
        .hasLineCount(3)
        .contains("10 s the search has not ended", "12 s the search is stuck");
  }
}
