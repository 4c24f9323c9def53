package shovelwatch.benchmarks;

import org.openjdk.jmh.annotations.Fork;

/** For benchmarks that allocate. A heap that is still growing would have them time a virtual machine's page faults. */
@Fork(
        value = 1,
        jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public abstract class AllocatingBenchmark {}
