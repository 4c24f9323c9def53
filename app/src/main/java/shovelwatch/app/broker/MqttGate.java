package shovelwatch.app.broker;

import static java.util.Objects.requireNonNull;

import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.async.Async;
import com.hivemq.extension.sdk.api.async.TimeoutFallback;
import com.hivemq.extension.sdk.api.auth.Authorizer;
import com.hivemq.extension.sdk.api.auth.PublishAuthorizer;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.auth.SubscriptionAuthorizer;
import com.hivemq.extension.sdk.api.auth.parameter.PublishAuthorizerInput;
import com.hivemq.extension.sdk.api.auth.parameter.PublishAuthorizerOutput;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthInput;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthOutput;
import com.hivemq.extension.sdk.api.auth.parameter.SubscriptionAuthorizerInput;
import com.hivemq.extension.sdk.api.auth.parameter.SubscriptionAuthorizerOutput;
import com.hivemq.extension.sdk.api.client.parameter.ClientTlsInformation;
import com.hivemq.extension.sdk.api.client.parameter.ConnectionInformation;
import com.hivemq.extension.sdk.api.interceptor.connect.parameter.ConnectInboundInput;
import com.hivemq.extension.sdk.api.interceptor.connect.parameter.ConnectInboundOutput;
import com.hivemq.extension.sdk.api.packets.connect.ConnackReasonCode;
import com.hivemq.extension.sdk.api.packets.connect.ConnectPacket;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import shovelwatch.app.internal.LoginBrake;
import shovelwatch.app.internal.RefusalLog;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.input.Text;

/** Decides, inside the embedded broker, who may connect, publish and subscribe. */
final class MqttGate implements ExtensionMain {
    /** This process's own clients. No user's name can have a space in it. */
    static final String OWN_USER = "this process";

    private static final String USER = "user";
    private static final String PASSWORD_DIGEST = "password digest";

    private final MqttUsers users;
    private final MqttUser own;
    private final Supplier<Fleet> fleet;
    private final Map<String, Counter> refusals = new HashMap<>();
    private final Clock clock = Clock.systemUTC();
    private final LoginBrake brake = new LoginBrake(clock);
    private final RefusalLog log = new RefusalLog(LoggerFactory.getLogger(MqttGate.class), "The MQTT broker", clock);
    private volatile Intake intake;

    MqttGate(MqttUsers users, String ownPassword, Supplier<Fleet> fleet, MeterRegistry meters) {
        this.users = users;
        this.fleet = fleet;
        intake = new Intake(fleet.get());
        own = new MqttUser(
                OWN_USER,
                MqttUser.digest(ownPassword.getBytes(StandardCharsets.UTF_8)),
                false,
                Set.of(),
                List.of(),
                List.of(),
                true);
        for (String action : List.of("connect", "publish", "subscribe")) {
            refusals.put(
                    action,
                    Counter.builder("shovelwatch.mqtt.refused")
                            .description("Requests that the embedded MQTT broker refused")
                            .tag("action", action)
                            .register(meters));
        }
    }

    EmbeddedExtension extension() {
        return EmbeddedExtension.builder()
                .withId("shovelwatch-gate")
                .withName("Shovelwatch users")
                .withVersion("1")
                .withExtensionMain(this)
                .build();
    }

    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
        Services.interceptorRegistry().setConnectInboundInterceptorProvider(unused -> MqttGate::separateSessions);
        Services.securityRegistry().setAuthorizerProvider(client -> rights(client.getConnectionInformation()));
        Services.securityRegistry().setAuthenticatorProvider(unused -> (SimpleAuthenticator) this::authenticate);
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {}

    /** Whoever connects with a client id takes over its session, and with the bridge's could discard its whole queue. */
    private static void separateSessions(ConnectInboundInput input, ConnectInboundOutput output) {
        String name = claimedName(input.getConnectPacket(), input.getConnectionInformation());
        if (!name.equals(OWN_USER)) {
            output.getConnectPacket()
                    .setClientId(name.replaceAll("[^\\w.@-]", "") + ":"
                            + input.getConnectPacket().getClientId());
        }
    }

    /** A user name counts only with a password, since many gateways send one even when they show a certificate. */
    private static String claimedName(ConnectPacket packet, ConnectionInformation connection) {
        return (packet.getPassword().filter(ByteBuffer::hasRemaining).isPresent()
                        ? packet.getUserName()
                        : connection
                                .getClientTlsInformation()
                                .flatMap(ClientTlsInformation::getClientCertificate)
                                .map(MqttGate::commonName))
                .orElse("");
    }

    private static String commonName(X509Certificate certificate) {
        RDN[] names = X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded())
                .getRDNs(BCStyle.CN);
        return names.length == 1
                        && !names[0].isMultiValued()
                        && names[0].getFirst().getValue() instanceof ASN1String name
                ? name.getString()
                : "";
    }

    private void authenticate(SimpleAuthInput input, SimpleAuthOutput output) {
        ConnectionInformation connection = input.getConnectionInformation();
        String name = claimedName(input.getConnectPacket(), connection);
        MqttUser user = name.equals(OWN_USER) ? own : users.find(name);
        ByteBuffer given = input.getConnectPacket().getPassword().orElse(ByteBuffer.allocate(0));
        byte[] password = new byte[given.remaining()];
        given.duplicate().get(password);
        String address =
                connection.getInetAddress().map(InetAddress::getHostAddress).orElse("somewhere");
        if (user != null && (password.length == 0 ? user.certificate() : user.hasPassword(password))) {
            connection.getConnectionAttributeStore().putAsString(USER, name);
            if (password.length > 0) {
                connection.getConnectionAttributeStore().putAsString(PASSWORD_DIGEST, MqttUser.digest(password));
            }
            answer(
                    output,
                    name.equals(OWN_USER) ? Duration.ZERO : brake.hold(address, name),
                    output::authenticateSuccessfully);
            return;
        }
        // An unknown name is not logged: it may be a password typed into the wrong field.
        refused(
                "connect",
                (name.isEmpty()
                                ? "no credentials"
                                : user == null ? "an unknown user" : "the wrong credentials for " + user)
                        + " from " + address);
        if (password.length == 0) {
            output.failAuthentication(ConnackReasonCode.NOT_AUTHORIZED);
        } else {
            answer(
                    output,
                    brake.hold(address, null),
                    () -> output.failAuthentication(ConnackReasonCode.BAD_USER_NAME_OR_PASSWORD));
        }
    }

    /** Gives a verdict after the brake's wait, without holding one of the broker's threads. */
    private static void answer(SimpleAuthOutput output, @Nullable Duration wait, Runnable verdict) {
        if (wait == null) {
            output.failAuthentication(ConnackReasonCode.SERVER_BUSY);
        } else if (wait.isZero()) {
            verdict.run();
        } else {
            Async<SimpleAuthOutput> held = output.async(wait.plusSeconds(10), TimeoutFallback.FAILURE);
            CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> {
                        verdict.run();
                        held.resume();
                    });
        }
    }

    /** Null, which allows everything at no cost, only for our own clients. */
    private @Nullable Authorizer rights(ConnectionInformation connection) {
        String name = connection.getConnectionAttributeStore().getAsString(USER).orElse("");
        return name.equals(OWN_USER)
                ? null
                : new Rights(
                        name,
                        connection
                                .getConnectionAttributeStore()
                                .getAsString(PASSWORD_DIGEST)
                                .orElse(null));
    }

    @SuppressWarnings("ReferenceEquality")
    private Intake intake() {
        Fleet now = fleet.get();
        if (intake.fleet() != now) {
            intake = new Intake(now);
        }
        return intake;
    }

    private void refused(String action, String what) {
        requireNonNull(refusals.get(action)).increment();
        log.refused(what);
    }

    /** One connection's rights, by the users file and the fleet file as they stand at each request. */
    private final class Rights implements PublishAuthorizer, SubscriptionAuthorizer {
        private final String name;
        private final @Nullable String passwordDigest;

        Rights(String name, @Nullable String passwordDigest) {
            this.name = name;
            this.passwordDigest = passwordDigest;
        }

        private boolean allows(Predicate<MqttUser> request) {
            MqttUser user = users.find(name);
            return user != null
                    && (passwordDigest == null ? user.certificate() : passwordDigest.equals(user.passwordDigest()))
                    && request.test(user);
        }

        @Override
        public void authorizePublish(PublishAuthorizerInput input, PublishAuthorizerOutput output) {
            String topic = input.getPublishPacket().getTopic();
            if (allows(user -> user.mayPublish(topic, intake()))) {
                output.authorizeSuccessfully();
            } else {
                refused("publish", "a message of " + name + " to " + Text.quoted(topic));
                output.failAuthorization();
            }
        }

        @Override
        public void authorizeSubscribe(SubscriptionAuthorizerInput input, SubscriptionAuthorizerOutput output) {
            String filter = input.getSubscription().getTopicFilter();
            if (allows(user -> user.maySubscribe(filter, intake()))) {
                output.authorizeSuccessfully();
            } else {
                refused("subscribe", "a subscription of " + name + " to " + Text.quoted(filter));
                output.failAuthorization();
            }
        }
    }
}
