package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.fleet.SensorKind;
import shovelwatch.monitor.Trust.Period;

/** A sensor that says whether the machine works. */
abstract class Witness {
    final Channel channel;
    private List<Object> readFrom = List.of();

    /** When it is sure that the machine worked, and when that it stood. */
    WorkRecord record = new WorkRecord();

    /** The spells in which it shows no work, oldest first. */
    final List<Spell> spells = new ArrayList<>();

    /** What it gives away by itself, with no other witness. */
    final List<Suspicion> suspicions = new ArrayList<>();

    /** A spell, and the parts of it for which the sensor has readings. */
    record Spell(Period period, List<Period> seen) {}

    Witness(Channel channel) {
        this.channel = channel;
    }

    /** Brings the fields up to date. */
    final void refresh() {
        List<Object> inputs =
                List.of(channel.track().revision(), channel.trust().corrections(), otherInputs());
        if (!inputs.equals(readFrom)) {
            readFrom = inputs;
            record = new WorkRecord();
            spells.clear();
            suspicions.clear();
            read();
        }
    }

    abstract void read();

    /** Changes whenever something other than the sensor's own readings would change its record. */
    long otherInputs() {
        return 0;
    }

    /** Its account of the operating hours; empty if it has none to give. */
    abstract WorkRecord hours();

    /** What its figures were like during a spell, and what may have caused that. */
    abstract String symptom(Spell spell);

    final SensorKind kind() {
        return channel.sensor().kind();
    }

    final String name() {
        return channel.sensor().name();
    }

    /** Whether it is the controller's word, an hour meter or a flag, and not a movement that was measured. */
    final boolean isCounter() {
        return kind().isSlow();
    }

    /** Takes as spells the runs of intervals that are mostly without work. */
    final void spellsFromRecord() {
        List<Period> seen = new ArrayList<>();
        for (int i = 0; i <= record.intervals(); i++) {
            boolean last = i == record.intervals();
            if (!last && record.knows(i) && record.work(i) < 0.3 * WorkRecord.hours(record.from(i), record.to(i))) {
                Period.append(seen, record.from(i), record.to(i));
            } else if ((last || record.knows(i)) && !seen.isEmpty()) {
                spells.add(new Spell(
                        new Period(seen.get(0).from(), seen.get(seen.size() - 1).to()), seen));
                seen = new ArrayList<>();
            }
        }
    }
}
