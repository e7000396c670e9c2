package octopus.gen.app.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.junit.jupiter.api.Test;

class WorkerTest {
  private final Progress progress = new Progress();

  @Test
  void workMayRecurseAMillionCallsDeep() {
    assertThat(Worker.start(progress, () -> depth(1_000_000)).await(null)).isEqualTo(1_000_000);
  }

  @Test
  void aTimeoutReachesEachPartAndSaysWhatItIsStuckOn() {
    Progress part = progress.fork("Out");
    part.stuckOn(() -> "state skip");
    Worker<String> worker =
        Worker.start(
            progress,
            () -> {
              while (true) {
                part.poll();
              }
            });
    assertThatThrownBy(() -> worker.await(Duration.ofMillis(10)))
        .hasMessageContaining("stuck on state skip, in Out");
    assertThatThrownBy(part::poll).isInstanceOf(Stopped.class);
  }

  @Test
  void aTimeoutSaysHowFarTheWorkGot() {
    progress.enter("search");
    progress.reached(12);
    Worker<String> worker =
        Worker.start(
            progress,
            () -> {
              while (true) {
                progress.poll();
              }
            });
    assertThatThrownBy(() -> worker.await(Duration.ofMillis(50)))
        .isInstanceOf(Stopped.class)
        .hasMessage("the time limit of 0.05 s was reached (phase: search, 12 formulas so far)");
  }

  @Test
  void aTimeoutEndsTheWaitForWorkThatIsBlocked() {
    CompletableFuture<String> never = new CompletableFuture<>();
    Worker<String> worker = Worker.start(progress, never::join);
    assertThatThrownBy(() -> worker.await(Duration.ofMillis(1))).isInstanceOf(Stopped.class);
    never.complete("");
  }

  @Test
  void anAnswerOutlivesATimeLimitThatFallsInWorkThatOnlyAddsToIt() {
    CompletableFuture<String> never = new CompletableFuture<>();
    CompletableFuture<String> begun = new CompletableFuture<>();
    Supplier<String> drawing =
        () -> {
          begun.complete("");
          return never.join();
        };
    Worker<String> worker =
        Worker.start(progress, () -> Worker.dispensable(progress, drawing, why -> "kept: " + why));
    begun.join();
    assertThat(worker.await(Duration.ofMillis(1))).startsWith("kept: the time limit");
    never.complete("");
  }

  @Test
  void anAnswerIsStillConfirmedOnceTheTimeIsUp() {
    progress.cancel("the time limit was reached");
    Function<Progress, String> confirming =
        own -> {
          own.poll();
          return "confirmed";
        };
    assertThat(Worker.indispensable(progress, confirming)).isEqualTo("confirmed");
  }

  @Test
  void runningOutOfMemoryIsUndecidedAndSaysWhere() {
    progress.enter("lower");
    Worker<long[]> worker = Worker.start(progress, () -> new long[Integer.MAX_VALUE]);
    assertThatThrownBy(() -> worker.await(null))
        .isInstanceOf(Stopped.class)
        .hasMessageStartingWith("memory ran out (phase: lower)");
  }

  private static int depth(int left) {
    return left == 0 ? 0 : 1 + depth(left - 1);
  }
}
