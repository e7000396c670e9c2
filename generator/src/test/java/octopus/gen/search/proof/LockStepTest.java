package octopus.gen.search.proof;

import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockStepTest {
  private static final String OPTIONS =
      """
      state start {
        pkt.extract(hdr.a);
        transition select(hdr.a.v) { 0: accept; 1: start; 2: wide; }
      }
      state wide { pkt.extract(hdr.w); transition start; }
      """;

  @Test
  void namesAndMetadataMayDiffer() {
    String renamed =
        """
        state skip { pkt.extract(hdr.u.w); meta.x = 1; transition start; }
        state start {
          pkt.extract(hdr.b);
          transition select(hdr.b.v) { 0: accept; 1: start; 2: skip; }
        }
        """;
    assertThat(proves(OPTIONS, renamed, Level.ACCEPTANCE)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2: wide, 3: wide",
    "0: accept, 0: reject",
    "1: start, 1: wide",
    "1: start, 1: accept",
    "2: wide;, 2: wide; default: accept;",
    "extract(hdr.w), extract(hdr.b)"
  })
  void anotherGuardTargetOrLengthIsNotProved(String old, String changed) {
    assertThat(proves(OPTIONS, OPTIONS.replace(old, changed), Level.ACCEPTANCE)).isFalse();
  }

  @Test
  void aClaimAboutOutputsIsLeftToTheSearch() {
    assertThat(proves(OPTIONS, OPTIONS, Level.HEADERS)).isFalse();
  }

  @Test
  void aBranchOnWhatWasNeverWrittenIsNotProvedEvenAgainstItself() {
    String unwritten = OPTIONS.replace("select(hdr.a.v)", "select(hdr.b.v)");
    assertThat(proves(unwritten, unwritten, Level.ACCEPTANCE)).isFalse();
  }

  @Test
  void aLookaheadIsFollowedOnlyIfBothSidesMakeIt() {
    String peeks =
        """
        state start { transition select(pkt.lookahead<bit<16>>()) { 7: one; default: accept; } }
        state one { pkt.extract(hdr.a); transition accept; }
        """;
    assertThat(proves(peeks, peeks, Level.ACCEPTANCE)).isTrue();
    String takes =
        """
        state start { pkt.extract(hdr.w); transition select(hdr.w.v) { 7: one; default: accept; } }
        state one { pkt.extract(hdr.a); transition accept; }
        """;
    assertThat(proves(peeks, takes, Level.ACCEPTANCE)).isFalse();
  }

  private static boolean proves(String left, String right, Level level) {
    Question options = Question.of(level);
    return LockStep.prove(
            Snippet.parser(left).against(Snippet.parser(right), options), new Progress())
        .isPresent();
  }
}
