package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.util.List;
import java.util.Set;

/** Writes Alpaca rows, supervised or paired. */
record AlpacaWriter(Set<Loss> losses) {
    ObjectNode write(Example source) {
        Exchange exchange = Exchange.of(MediaColumns.listable(source.withoutMasks(losses), losses), losses);
        List<Example.Side> sides = exchange.example().sides();
        ObjectNode record =
                Json.object().put("instruction", exchange.instruction()).put("input", exchange.input());
        if (sides.isEmpty()) {
            record.put("output", exchange.answer());
        } else {
            record.put("chosen", sides.get(0).onlyAnswer().text());
            record.put("rejected", sides.get(1).onlyAnswer().text());
        }
        if (!exchange.system().isEmpty()) {
            record.put("system", exchange.system());
        }
        List<Message> history = exchange.history();
        for (int at = 0; at < history.size(); at += 2) {
            record.withArrayProperty("history")
                    .addArray()
                    .add(history.get(at).text())
                    .add(history.get(at + 1).text());
        }
        MediaColumns.write(exchange.example(), record, losses);
        return record;
    }
}
