package octopus.gen.search.execution;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list that shares all but its last element with the one that it was made from. */
record Chain<T>(@Nullable T last, @Nullable Chain<T> rest) {
  static <T> Chain<T> empty() {
    return new Chain<>(null, null);
  }

  Chain<T> with(T element) {
    return new Chain<>(element, this);
  }

  /** The elements, the latest first. */
  List<T> toList() {
    List<T> elements = new ArrayList<>();
    for (Chain<T> link = this; link != null && link.last != null; link = link.rest) {
      elements.add(link.last);
    }
    return elements;
  }
}
