package octopus.gen.trusted.model.automaton;

/** Where two automata are, and how many bits each has been given and has not consumed. */
public record Template(int left, int right, int leftLength, int rightLength) {
  public static final Template INITIAL = new Template(Automaton.START, Automaton.START, 0, 0);

  public int state(Side side) {
    return side == Side.LEFT ? left : right;
  }

  public int length(Side side) {
    return side == Side.LEFT ? leftLength : rightLength;
  }

  /** Whether both sides are final, so that nothing follows. */
  public boolean isFinal() {
    return Automaton.isFinal(left) && Automaton.isFinal(right);
  }
}
