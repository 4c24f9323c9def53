package shovelwatch.app.broker;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.inject.Injector;
import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import com.hivemq.extension.sdk.api.services.builder.Builders;
import com.hivemq.extension.sdk.api.services.publish.RetainedPublish;
import com.hivemq.mqtt.message.publish.PUBLISH;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.signal.Micros;

/** All that we add to HiveMQ, which takes one extension. It starts after the files are read and before any port opens. */
final class BrokerExtension implements ExtensionMain {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final @Nullable ExtensionMain gate;
    private volatile @Nullable EmbeddedHiveMQ broker;
    private volatile @Nullable Exception failure;
    private volatile @Nullable Diversion diversion;

    BrokerExtension(@Nullable ExtensionMain gate) {
        this.gate = gate;
    }

    EmbeddedExtension extension() {
        return EmbeddedExtension.builder()
                .withId("shovelwatch")
                .withName("Shovelwatch")
                .withVersion("1")
                .withExtensionMain(this)
                .build();
    }

    /** Starts the broker that was built with this extension. HiveMQ would run on without one that has failed. */
    void start(EmbeddedHiveMQ built) throws IOException {
        broker = built;
        built.start().join();
        if (failure != null) {
            throw new IOException(failure);
        }
    }

    Diversion diversion() {
        return requireNonNull(diversion, "not started");
    }

    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
        try {
            avoidReusedPayloadIds();
            LostPayloads.install(injector());
            reportHostsOffline();
            diversion = Diversion.install(injector());
            Backpressure backpressure = new Backpressure(injector());
            Services.initializerRegistry()
                    .setClientInitializer((client, context) ->
                            backpressure.watch(client.getClientInformation().getClientId()));
            if (gate != null) {
                gate.extensionStart(input, output);
            }
        } catch (ReflectiveOperationException | RuntimeException e) {
            failure = e;
        }
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {
        if (gate != null) {
            gate.extensionStop(input, output);
        }
    }

    private Injector injector() throws ReflectiveOperationException {
        Method getter = requireNonNull(broker).getClass().getDeclaredMethod("getInjector");
        getter.setAccessible(true);
        return (Injector) getter.invoke(broker);
    }

    /**
     * HiveMQ keeps payloads apart from their topics, and numbers them on from the highest that it finds. If a power cut
     * has kept a queued or retained message and lost its payload, it would be given a later message's: one shovel's
     * readings under another's topic. Numbers that start from the time are never used twice.
     */
    private static void avoidReusedPayloadIds() {
        PUBLISH.PUBLISH_COUNTER.accumulateAndGet(Micros.of(Instant.now()), Math::max);
    }

    /** HiveMQ forgets wills when it starts, so a Sparkplug host that died with it would stay online. This is its will. */
    private static void reportHostsOffline() {
        List<RetainedPublish> states = new CopyOnWriteArrayList<>();
        Services.retainedMessageStore()
                .iterateAllRetainedMessages((context, retained) -> {
                    if (retained.getTopic().startsWith(SparkplugFormat.NAMESPACE + "STATE/")) {
                        states.add(retained);
                    }
                })
                .join();
        for (RetainedPublish state : states) {
            ByteBuffer offline =
                    state.getPayload().map(BrokerExtension::offline).orElse(null);
            if (offline != null) {
                Services.retainedMessageStore()
                        .addOrReplace(Builders.retainedPublish()
                                .fromPublish(state)
                                .payload(offline)
                                .build())
                        .join();
            }
        }
    }

    /** Null for what does not say online, and so keeps no node from storing its readings. */
    private static @Nullable ByteBuffer offline(ByteBuffer payload) {
        byte[] bytes = new byte[payload.remaining()];
        payload.duplicate().get(bytes);
        try {
            return JSON.readTree(bytes) instanceof ObjectNode state
                            && state.path("online").asBoolean()
                    ? ByteBuffer.wrap(JSON.writeValueAsBytes(state.put("online", false)))
                    : null;
        } catch (IOException notAState) {
            return null;
        }
    }
}
