package shovelwatch.ingest.bridge;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.MqttLink;

/** Acknowledges one link's messages in the order they came, as MQTT demands, although Kafka confirms them in any order. */
final class Acknowledgements {
    private final MqttLink link;
    private final Deque<Receipt> waiting = new ArrayDeque<>();

    Acknowledgements(MqttLink link) {
        this.link = link;
    }

    synchronized Receipt expect(MqttLink.Message message) {
        Receipt receipt = new Receipt(message);
        waiting.add(receipt);
        return receipt;
    }

    private synchronized void confirm(Receipt receipt) {
        receipt.stored = true;
        while (!waiting.isEmpty() && waiting.element().stored) {
            link.acknowledge(waiting.remove().message);
        }
    }

    /** A message on its way into Kafka. */
    final class Receipt implements Consumer<@Nullable Exception> {
        private final MqttLink.Message message;
        private boolean stored;

        private Receipt(MqttLink.Message message) {
            this.message = message;
        }

        /** Takes Kafka's answer. After a failure the link is dropped, so that the broker sends the message again. */
        @Override
        public void accept(@Nullable Exception failure) {
            if (failure == null) {
                confirm(this);
            } else {
                link.abandon(new IOException("we left it, to be sent again what Kafka did not take (" + failure + ")"));
            }
        }
    }
}
