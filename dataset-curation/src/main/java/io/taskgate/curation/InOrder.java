package io.taskgate.curation;

import io.taskgate.model.Heap;
import io.taskgate.model.OrderedWork;
import java.io.IOException;
import java.util.function.Function;

/** Works on a corpus with every core, and hands the results on in the corpus's order, in bounded memory. */
@SuppressWarnings("UnusedTypeParameter") // The parameter is released, so source that names it must still compile.
public final class InOrder<R> {
    /** Takes results on the calling thread. */
    public interface Sink<R> {
        void accept(R result) throws IOException;
    }

    private InOrder() {}

    /** The work runs inside {@link Heap#withRoomFor}, so it must not call that, nor the validator, which does. */
    public static <R> void map(Corpus corpus, Function<Item, R> work, Sink<R> sink) throws IOException {
        Function<Item, R> withRoom =
                item -> Heap.OF_PROCESS.withRoomFor(item.raw().payload(), () -> work.apply(item));
        try (OrderedWork<Item, R> run = new OrderedWork<>(withRoom, sink::accept)) {
            corpus.forEach(item -> run.add(item, item.raw().payload()));
            run.drain();
        }
    }
}
