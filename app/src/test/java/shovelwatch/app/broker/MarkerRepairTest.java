package shovelwatch.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.common.DirectoryId;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.metadata.PartitionRecord;
import org.apache.kafka.common.metadata.TopicRecord;
import org.apache.kafka.common.network.ListenerName;
import org.apache.kafka.image.MetadataDelta;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.image.MetadataProvenance;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.metadata.MetadataCache;
import org.apache.kafka.server.common.KRaftVersion;
import org.junit.jupiter.api.Test;

class MarkerRepairTest {
    @Test
    void aPartitionWithNoLeaderIsNotTakenForDeleted() {
        Uuid topic = new Uuid(7, 7);
        MetadataDelta changes =
                new MetadataDelta.Builder().setImage(MetadataImage.EMPTY).build();
        changes.replay(new TopicRecord().setName("state").setTopicId(topic));
        changes.replay(new PartitionRecord()
                .setTopicId(topic)
                .setPartitionId(0)
                .setReplicas(List.of(1))
                .setDirectories(List.of(DirectoryId.UNASSIGNED))
                .setIsr(List.of(1))
                .setLeader(-1));
        KRaftMetadataCache kafkas = new KRaftMetadataCache(1, () -> KRaftVersion.KRAFT_VERSION_0);
        kafkas.setImage(changes.apply(MetadataProvenance.EMPTY));
        ListenerName listener = new ListenerName("PLAINTEXT");

        assertThat(kafkas.getPartitionLeaderEndpoint("state", 0, listener))
                .as("Kafka still has the fault; once it has not, delete the repair")
                .isEmpty();
        MetadataCache mended = MarkerRepair.mended(kafkas);
        assertThat(mended.getPartitionLeaderEndpoint("state", 0, listener)).contains(Node.noNode());
        assertThat(mended.getPartitionLeaderEndpoint("deleted", 0, listener)).isEmpty();
    }
}
