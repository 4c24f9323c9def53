package shovelwatch.processing.topic;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TopicFollowerTest {
    @Test
    @Timeout(20)
    void aFollowerThatDiesSaysSoAndLeavesNobodyWaiting() throws Exception {
        List<String> deadly = new AbstractList<>() {
            @Override
            public String get(int index) {
                throw new StackOverflowError();
            }

            @Override
            public int size() {
                return 1;
            }
        };
        CompletableFuture<Throwable> fatal = new CompletableFuture<>();
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                TopicFollower follower = new TopicFollower(
                        "test",
                        new Cluster("127.0.0.1:" + mute.getLocalPort(), Map.of()),
                        deadly,
                        record -> {},
                        fatal::complete)) {
            assertThat(follower.awaitCaughtUp()).isFalse();

            assertThat(fatal.getNow(null)).isInstanceOf(StackOverflowError.class);
        }
    }
}
