package shovelwatch.app.http;

import io.javalin.http.Context;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import shovelwatch.app.internal.LoginBrake;
import shovelwatch.app.internal.RefusalLog;

/** Finds the user of a request. Failed logins are counted, logged and slowed. */
final class Logins {
    private static final Pattern ADDRESS = Pattern.compile("[\\p{XDigit}.:]{2,45}");

    private final Users users;
    private final LoginBrake brake;
    private final RefusalLog log;
    private final LongAdder failures = new LongAdder();

    /** A held login takes one of the server's threads, and most must stay free for users. */
    private final Semaphore held = new Semaphore(32);

    Logins(Users users, Clock clock) {
        this.users = users;
        brake = new LoginBrake(clock);
        log = new RefusalLog(LoggerFactory.getLogger(Logins.class), "HTTP", clock);
    }

    void export(MeterRegistry meters) {
        FunctionCounter.builder("shovelwatch.http.failed.logins", failures, LongAdder::sum)
                .description("Requests with a wrong name or token.")
                .register(meters);
    }

    Users.User require(Context request) throws InterruptedException {
        String authorization = request.header("Authorization");
        // A browser asks without credentials first, which is no failure.
        Users.User user = authorization == null ? null : tryLogin(authorization, request);
        if (user == null) {
            request.header("WWW-Authenticate", "Basic realm=\"Shovelwatch\", charset=\"UTF-8\"");
            throw new Refusal(401, "Give your name and token, or the token as a bearer token.");
        }
        return user;
    }

    private Users.@Nullable User tryLogin(String authorization, Context request) throws InterruptedException {
        Users.User user = users.identify(authorization);
        String address = address(request);
        if (user == null) {
            failures.increment();
            log.refused(users.describeFailed(authorization) + " from " + address);
        }
        Duration wait = brake.hold(address, user == null ? null : user.name());
        if (wait == null || (!wait.isZero() && !hold(wait))) {
            request.header("Retry-After", String.valueOf(LoginBrake.LONGEST_WAIT.toSeconds()));
            throw new Refusal(429, "Too many logins from " + address + " have failed. Try again in a few seconds.");
        }
        return user;
    }

    private boolean hold(Duration wait) throws InterruptedException {
        if (!held.tryAcquire()) {
            return false;
        }
        try {
            Thread.sleep(wait.toMillis());
            return true;
        } finally {
            held.release();
        }
    }

    /** Only a proxy on this machine is believed about its client, and only the entry that it added itself. */
    private static String address(Context request) {
        String peer = request.req().getRemoteAddr();
        String chain = Objects.toString(request.header("X-Forwarded-For"), "");
        String client = chain.substring(chain.lastIndexOf(',') + 1).strip();
        return Access.isLoopback(peer) && ADDRESS.matcher(client).matches() ? client : peer;
    }
}
