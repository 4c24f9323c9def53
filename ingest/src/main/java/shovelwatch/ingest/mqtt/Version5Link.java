package shovelwatch.ingest.mqtt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection in MQTT 5. */
final class Version5Link extends PahoLink {
    private static final Logger LOG = LoggerFactory.getLogger(Version5Link.class);
    private static final long NEVER_EXPIRES = 0xFFFF_FFFFL;
    private static final int FIRST_ERROR_CODE = 0x80;

    private final MqttEndpoint endpoint;
    private final MqttAsyncClient client;
    private volatile int window = 1;

    Version5Link(MqttEndpoint endpoint, String clientId) throws IOException {
        this.endpoint = endpoint;
        try {
            client = new MqttAsyncClient(BrokerSockets.PAHO_ADDRESS, clientId, new MemoryPersistence());
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    void connect(boolean persistent, @Nullable Message will, Consumer<Message> receiver) throws IOException {
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setSocketFactory(new BrokerSockets(endpoint));
        options.setCleanStart(!persistent);
        options.setSessionExpiryInterval(persistent ? NEVER_EXPIRES : 0L);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setReceiveMaximum(WINDOW);
        options.setUserName(endpoint.user());
        String password = endpoint.password();
        if (password != null) {
            options.setPassword(password.getBytes(StandardCharsets.UTF_8));
        }
        if (will != null) {
            options.setWill(will.topic(), paho(will));
        }
        client.setManualAcks(true);
        client.setCallback(new Events(receiver));
        try {
            IMqttToken token = client.connect(options);
            token.waitForCompletion(TIMEOUT_MS);
            Integer allowed = token.getResponseProperties().getReceiveMaximum();
            // Paho frees a place only after it has reported the delivery, and throws if none is free.
            window = Math.max(1, Math.min(WINDOW, (allowed == null ? 65_535 : allowed) / 2));
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void subscribe(String filter) throws IOException {
        try {
            IMqttToken token = client.subscribe(filter, 1);
            token.waitForCompletion(TIMEOUT_MS);
            if (token.getReasonCodes()[0] >= FIRST_ERROR_CODE) {
                throw refused(filter);
            }
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void unsubscribe(String filter) throws IOException {
        try {
            client.unsubscribe(filter).waitForCompletion(TIMEOUT_MS);
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void publish(Message message, Runnable delivered) {
        try {
            client.publish(message.topic(), paho(message), null, new MqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    int[] codes = token.getReasonCodes();
                    if (codes != null && codes.length > 0 && codes[0] >= FIRST_ERROR_CODE) {
                        abandon(new IOException("the broker refused a message on " + message.topic()
                                + " with reason code " + codes[0]));
                    } else {
                        delivered.run();
                    }
                }

                @Override
                public void onFailure(IMqttToken token, Throwable cause) {
                    abandon(cause);
                }
            });
        } catch (MqttException e) {
            abandon(e);
        }
    }

    private static MqttMessage paho(Message message) {
        return new MqttMessage(message.payload(), message.qos(), message.retained(), new MqttProperties());
    }

    @Override
    public int window() {
        return window;
    }

    @Override
    public void acknowledge(Message message) {
        try {
            if (message.qos() > 0 && !ended.isDone()) {
                client.messageArrivedComplete(message.packetId(), message.qos());
            }
        } catch (MqttException | RuntimeException e) {
            abandon(e);
        }
    }

    @Override
    void release(boolean politely) {
        try {
            if (politely && client.isConnected()) {
                client.disconnect(200).waitForCompletion(2000);
            }
        } catch (MqttException e) {
            LOG.debug("No orderly disconnect from {}: {}", endpoint, e.toString());
        }
        try {
            client.disconnectForcibly(1, 1, false);
            client.close(true);
        } catch (MqttException | RuntimeException e) {
            LOG.debug("Closing the client of {}: {}", endpoint, e.toString());
        }
    }

    private final class Events implements MqttCallback {
        private final Consumer<Message> receiver;

        Events(Consumer<Message> receiver) {
            this.receiver = receiver;
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) {
            deliver(
                    receiver,
                    new Message(topic, message.getPayload(), message.getQos(), message.isRetained(), message.getId()));
        }

        @Override
        public void disconnected(MqttDisconnectResponse response) {
            abandon(
                    response.getException() != null
                            ? response.getException()
                            : new IOException("the broker disconnected with reason code " + response.getReturnCode()));
        }

        @Override
        public void mqttErrorOccurred(MqttException problem) {
            abandon(problem);
        }

        @Override
        public void deliveryComplete(IMqttToken token) {}

        @Override
        public void connectComplete(boolean reconnect, String address) {}

        @Override
        public void authPacketArrived(int reasonCode, MqttProperties properties) {}
    }
}
