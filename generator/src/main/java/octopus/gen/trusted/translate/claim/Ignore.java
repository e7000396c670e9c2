package octopus.gen.trusted.translate.claim;

/** Leaves an output out of the claim, with all that is in it. */
public record Ignore(String text) implements Clause {
  @Override
  public ClaimOption option() {
    return ClaimOption.IGNORE;
  }
}
