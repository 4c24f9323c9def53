package shovelwatch.ingest.mqtt;

import java.io.IOException;

/**
 * One connection to a broker, never reused. Packet ids start afresh after a reconnect, so an acknowledgement is only
 * good on the link that its message came by; on a link that has ended it does nothing.
 */
public interface MqttLink {
    /** Of a larger payload only this much is delivered, so that no message can exhaust the heap. */
    int MAX_PAYLOAD_BYTES = (8 << 20) + 1;

    /** Subscribes at QoS 1 and waits for the broker's consent. */
    void subscribe(String filter) throws IOException;

    void unsubscribe(String filter) throws IOException;

    /** Sends without waiting. {@code delivered} runs when the broker has taken the message, and never if the link ends first. */
    void publish(Message message, Runnable delivered);

    /** How many unacknowledged messages may be sent. */
    int window();

    void acknowledge(Message message);

    /** Has the session drop this link and make a new one, on which the broker sends again what was not acknowledged. */
    void abandon(Throwable cause);

    /** A message in either direction. {@code packetId} is 0 for one that we send. */
    @SuppressWarnings("ArrayRecordComponent")
    record Message(String topic, byte[] payload, int qos, boolean retained, int packetId) {
        public Message(String topic, byte[] payload, int qos, boolean retained) {
            this(topic, payload, qos, retained, 0);
        }
    }
}
