package shovelwatch.ingest.mqtt;

import java.io.IOException;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection in MQTT 3.1.1. */
final class Version3Link extends PahoLink {
    private static final Logger LOG = LoggerFactory.getLogger(Version3Link.class);

    private final MqttEndpoint endpoint;
    private final MqttAsyncClient client;

    Version3Link(MqttEndpoint endpoint, String clientId) throws IOException {
        this.endpoint = endpoint;
        try {
            client = new MqttAsyncClient(BrokerSockets.PAHO_ADDRESS, clientId, new MemoryPersistence());
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    void connect(boolean persistent, @Nullable Message will, Consumer<Message> receiver) throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setSocketFactory(new BrokerSockets(endpoint));
        options.setCleanSession(!persistent);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        // Paho frees a place only after it has reported the delivery, so it is given room to spare.
        options.setMaxInflight(2 * WINDOW);
        options.setUserName(endpoint.user());
        String password = endpoint.password();
        if (password != null) {
            options.setPassword(password.toCharArray());
        }
        if (will != null) {
            options.setWill(will.topic(), will.payload(), will.qos(), will.retained());
        }
        client.setManualAcks(true);
        client.setCallback(new MqttCallback() {
            @Override
            public void connectionLost(Throwable cause) {
                abandon(cause);
            }

            @Override
            public void messageArrived(String topic, MqttMessage message) {
                deliver(
                        receiver,
                        new Message(
                                topic, message.getPayload(), message.getQos(), message.isRetained(), message.getId()));
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
        try {
            client.connect(options).waitForCompletion(TIMEOUT_MS);
        } catch (MqttException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void subscribe(String filter) throws IOException {
        try {
            IMqttToken token = client.subscribe(filter, 1);
            token.waitForCompletion(TIMEOUT_MS);
            if (token.getGrantedQos()[0] > 2) {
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
            client.publish(
                    message.topic(),
                    message.payload(),
                    message.qos(),
                    message.retained(),
                    null,
                    new IMqttActionListener() {
                        @Override
                        public void onSuccess(IMqttToken token) {
                            delivered.run();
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

    @Override
    public int window() {
        return WINDOW;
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
}
