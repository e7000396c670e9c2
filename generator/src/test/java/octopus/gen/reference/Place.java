package octopus.gen.reference;

/** An l-value: storage that has been found, and whose indices are not evaluated again. */
interface Place {
  Value get();

  /** Replaces the value, and changes nothing else. */
  void store(Value value);

  /** Writes the whole value, as an assignment does. */
  default void assign(Value value) {
    store(Values.cast(value, get().type()));
  }

  default Value.Compound compound() {
    return (Value.Compound) get();
  }

  /** Moves on the stack whose {@code next} this is, if any. */
  default void extracted() {}

  /** A variable, a parameter or a constant. */
  final class Cell implements Place {
    private Value value;

    Cell(Value value) {
      this.value = value;
    }

    @Override
    public Value get() {
      return value;
    }

    @Override
    public void store(Value stored) {
      value = stored;
    }
  }

  /** A field or an element, which is a stack's {@code next} if {@code isNext}. */
  record Part(Place whole, int index, boolean isNext) implements Place {
    @Override
    public Value get() {
      return whole.compound().parts().get(index);
    }

    @Override
    public void store(Value value) {
      whole.store(whole.compound().with(index, value));
    }

    @Override
    public void assign(Value value) {
      if (whole.get().type().is(Type.Kind.HEADER_UNION)) {
        whole.store(whole.compound().invalidated());
      }
      Place.super.assign(value);
    }

    @Override
    public void extracted() {
      Value.Compound stack = whole.compound();
      if (isNext) {
        whole.store(new Value.Compound(stack.type(), stack.parts(), stack.valid(), index + 1));
      } else {
        whole.extracted();
      }
    }
  }

  record Slice(Place whole, Value low, int width) implements Place {
    @Override
    public Value get() {
      return Operators.slice(whole.get(), low, width);
    }

    @Override
    public void store(Value value) {
      whole.store(Operators.spliced(whole.get(), low.asInt(), value));
    }
  }

  /** An element whose index is out of range. */
  record Nowhere(Type type) implements Place {
    @Override
    public Value get() {
      return Values.undefined(type, true);
    }

    @Override
    public void store(Value value) {}
  }
}
