package shovelwatch.app.sim;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;

/**
 * Plays the demo fleet up to the wall clock, and never past it. The first start sends a year of history. A later start
 * on the same data folder fills the time in between and carries on, with the same machines.
 */
public final class Demo {
    private static final String FILE = "demo.txt";
    private static final int VERSION = 1;
    private static final Pattern STATE = Pattern.compile("version (\\d{1,9})\\s+began (\\S+)\\s+sent (\\S+)\\s*");

    /** After a longer pause, the time in between is sent as history and not at the sensors' full rates. */
    private static final long LONGEST_CATCH_UP = 3 * Micros.MINUTE;

    private static final long SAVE_EVERY = 15 * Micros.SECOND;

    /** The first start sends so much at the sensors' full rates, which holds the overload and the signals around it. */
    private static final long LEAD_IN = Micros.MINUTE;

    private static final long CREW_HISTORY = 7 * Micros.DAY;

    /** Where the simulated mine's data goes. */
    public interface Mine {
        void send(String shovel, Reading reading);

        /** Returns once the event is stored. */
        void record(String shovel, MaintenanceEvent event);

        /** Says who works a shovel from a time on. */
        default void enterCrew(String shovel, Instant from, String crew) {}

        /** Returns once all that was sent has been taken. */
        void flush();

        /** When the part now in a component's place went in, if that is on record. */
        @Nullable
        Instant installed(String shovel, String component);
    }

    private final Path file;
    private final Mine mine;
    private final long origin;
    private final List<SimulatedShovel> shovels;
    private long sent;
    private long saved;
    private long crewsEntered = Long.MIN_VALUE;

    public Demo(Fleet fleet, Path data, Mine mine, Instant now) throws IOException {
        this.mine = mine;
        file = data.resolve(FILE);
        if (Files.exists(file)) {
            Matcher state = STATE.matcher(Files.readString(file));
            try {
                if (!state.matches()) {
                    throw new DateTimeException("no match");
                }
                UnknownVersionException.check(file.toString(), Long.parseLong(state.group(1)), VERSION);
                origin = Micros.of(Instant.parse(state.group(2)));
                sent = Micros.of(Instant.parse(state.group(3)));
            } catch (DateTimeException e) {
                throw new BadInputException(file + " is damaged. Delete the folder to start the demo afresh.", e);
            }
        } else {
            claim(data);
            origin = SimulatedShovel.down(Micros.of(now), Micros.MINUTE);
            sent = origin - SimulatedShovel.LONGEST_HISTORY;
            save();
        }
        saved = sent;
        shovels = DemoFleet.shovels(fleet, origin);
    }

    /** Simulated readings must never mix with a real fleet's. */
    private static void claim(Path data) throws IOException {
        if (Files.exists(data.resolve("shovelwatch.properties"))) {
            throw new BadInputException(
                    "The data folder " + data + " belongs to a real fleet. Give the demo another with --data.");
        }
        try {
            Files.writeString(Files.createDirectories(data).resolve("demo-fleet.yaml"), DemoFleet.yaml());
        } catch (FileSystemException e) {
            throw new IOException("Cannot write to the data folder " + data + ". Choose another with --data.", e);
        }
    }

    /** Sends all that has happened up to a time. Call it about once a second. */
    public void advanceTo(Instant wallNow) throws IOException {
        long now = SimulatedShovel.down(Micros.of(wallNow), Micros.SECOND);
        followReplacements();
        if (sent < origin) {
            // A crack that came before its loading would raise a passing alarm, as would play before its replacements.
            recordPast(event -> event.type() != EventType.INSPECTED);
            sendHistory(origin - LEAD_IN);
            mine.flush();
            recordPast(event -> event.type() == EventType.INSPECTED);
        }
        if (now - sent > LONGEST_CATCH_UP) {
            // What was sent after the last save is sent again as it was, so that history meets it exactly.
            sendLive(SimulatedShovel.up(sent + 2 * SAVE_EVERY, Micros.MINUTE));
            sendHistory(SimulatedShovel.down(now, Micros.MINUTE));
        }
        sendLive(now);
        enterCrews(now);
        if (sent - saved >= SAVE_EVERY) {
            mine.flush();
            save();
        }
    }

    /** Each shift's crew signs on as it begins. An entry that is made again takes its own place. */
    private void enterCrews(long now) {
        for (SimulatedShovel simulated : shovels) {
            ShiftCalendar calendar = simulated.shovel().shifts();
            Roster roster = new Roster(calendar, origin);
            long from = Math.max(crewsEntered, now - CREW_HISTORY);
            for (long start = calendar.at(from).end();
                    start <= now;
                    start = calendar.at(start).end()) {
                mine.enterCrew(simulated.shovel().id(), Micros.instant(start), roster.crewAt(start));
            }
        }
        crewsEntered = now;
    }

    /** A replacement that someone records during the demo is carried out on the simulated machine. */
    private void followReplacements() {
        for (SimulatedShovel shovel : shovels) {
            for (ComponentSpec part : shovel.shovel().components().values()) {
                Instant installed = mine.installed(shovel.shovel().id(), part.id());
                if (installed != null) {
                    shovel.renew(part, Micros.of(installed));
                }
            }
        }
    }

    private void recordPast(Predicate<MaintenanceEvent> wanted) {
        for (SimulatedShovel shovel : shovels) {
            // Newest first, so that an old failure never stands, even for a moment, without the repair that followed
            // it.
            DemoFleet.pastEvents(shovel, origin).stream()
                    .filter(wanted)
                    .sorted(MaintenanceEvent.IN_TIME.reversed())
                    .forEach(event -> mine.record(shovel.shovel().id(), event));
        }
    }

    private void sendHistory(long to) {
        for (SimulatedShovel shovel : shovels) {
            shovel.history(sent, to, reading -> mine.send(shovel.shovel().id(), reading));
        }
        sent = to;
    }

    private void sendLive(long to) {
        for (SimulatedShovel shovel : sent < to ? shovels : List.<SimulatedShovel>of()) {
            shovel.readings(sent, to)
                    .forEach(reading -> mine.send(shovel.shovel().id(), reading));
        }
        sent = Math.max(sent, to);
    }

    private void save() throws IOException {
        Path next = file.resolveSibling(FILE + ".new");
        Files.writeString(
                next,
                "version " + VERSION + "\nbegan " + Micros.instant(origin) + "\nsent " + Micros.instant(sent) + "\n");
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        saved = sent;
    }
}
