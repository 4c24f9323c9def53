package shovelwatch.planning;

import shovelwatch.input.Ids;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;

/** The jobs that one part can have at once. The name ends a job's id, which decisions are stored under. */
enum Work {
    /** The next of a structure's or a crack's regular inspections. */
    INSPECT,
    /** An inspection that an alarm asks for. */
    CHECK,
    /** A replacement, or the repair of a crack. */
    REPLACE,
    BREAKDOWN;

    String id(String shovel, String component) {
        return shovel + "~" + component + "~" + Ids.of(this);
    }

    static Work of(String job) {
        return Ids.parse("kind of job", Work.class, job.substring(job.lastIndexOf('~') + 1));
    }

    boolean inspects() {
        return this == INSPECT || this == CHECK;
    }

    /** Whether an event on the job's part records that it was done, or makes it pointless. */
    boolean isEndedBy(MaintenanceEvent event) {
        return event.type().renews() || (inspects() && event.type() == EventType.INSPECTED);
    }
}
