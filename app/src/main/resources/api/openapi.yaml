openapi: 3.1.0
info:
  title: Shovelwatch
  version: "1"
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: |
    The condition of a fleet of mining shovels, its alarms and its maintenance.

    Every field of an answer is present unless its schema lists the required ones. What is unknown is null, never 0.
    Times are ISO 8601 in UTC. Later releases may add fields and enum values.
    A request's body may hold only the fields listed here, and at most 64 KiB.
servers:
  - url: ../..
security:
  - {}
  - bearer: []
  - basic: []
tags:
  - {name: fleet, description: The shovels and their figures.}
  - {name: alarms, description: "Alarms, what operators do to them, and their journal."}
  - {name: maintenance, description: "What was done, and what to do when."}
  - {name: commissioning, description: Connecting sensors.}
  - {name: service, description: The monitor itself.}

paths:
  /api/v1/fleet:
    get:
      operationId: getFleet
      tags: [fleet]
      summary: The site, the state of its fleet file, and who is asking
      responses:
        "200": {$ref: "#/components/responses/Site"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/fleet/reload:
    post:
      operationId: reloadFleet
      tags: [fleet]
      summary: Read the fleet file again now
      description: A file that is refused gives 400 with the cause, and the earlier one stays in force.
      responses:
        "200": {$ref: "#/components/responses/Site"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels:
    get:
      operationId: listShovels
      tags: [fleet]
      summary: Every shovel that has been assessed
      responses:
        "200":
          description: The shovels. Those that are missing are in `not_assessed` of the fleet.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Shovel"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels.csv:
    get:
      operationId: exportFleet
      tags: [fleet]
      summary: A row for each part of each shovel
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels/{id}:
    parameters: [$ref: "#/components/parameters/Shovel"]
    get:
      operationId: getShovel
      tags: [fleet]
      summary: One shovel
      responses:
        "200":
          description: Its figures.
          content: {application/json: {schema: {$ref: "#/components/schemas/Shovel"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels/{id}/charts:
    parameters: [$ref: "#/components/parameters/Shovel"]
    get:
      operationId: getCharts
      tags: [fleet]
      summary: Histories, forecasts and spectra, in sensor time
      responses:
        "200":
          description: The charts of each component.
          content: {application/json: {schema: {$ref: "#/components/schemas/Charts"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shovels/{id}/shifts:
    parameters: [$ref: "#/components/parameters/Shovel"]
    get:
      operationId: listShovelShifts
      tags: [fleet]
      summary: A shovel's shifts of the last 400 days, oldest first, the running one too
      parameters:
        - {name: days, in: query, description: Only those of so many days., schema: {type: integer, minimum: 1}}
      responses:
        "200": {$ref: "#/components/responses/Shifts"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shifts:
    get:
      operationId: listShifts
      tags: [fleet]
      summary: Every shovel's recent shifts
      parameters: [$ref: "#/components/parameters/OnlyShovel", $ref: "#/components/parameters/Days"]
      responses:
        "200": {$ref: "#/components/responses/Shifts"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shifts.csv:
    get:
      operationId: exportShifts
      tags: [fleet]
      summary: A row for each part in each shift
      parameters: [$ref: "#/components/parameters/OnlyShovel", $ref: "#/components/parameters/Days"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shovels/{id}/sensors/{sensor}/trend:
    parameters: [$ref: "#/components/parameters/Shovel", $ref: "#/components/parameters/Sensor"]
    get:
      operationId: getTrend
      tags: [fleet]
      summary: A sensor's values; of up to six hours, from the raw samples while Kafka has them
      parameters:
        - {name: from, in: query, description: "Left out, its first reading.", schema: {type: string, format: date-time}}
        - {name: to, in: query, description: "Left out, its newest.", schema: {type: string, format: date-time}}
      responses:
        "200":
          description: In the base unit of the sensor's kind. A point of nulls stands in each gap.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trend"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shovels/{id}/captures/{at}:
    parameters: [$ref: "#/components/parameters/Shovel", $ref: "#/components/parameters/Peak"]
    get:
      operationId: getCapture
      tags: [fleet]
      summary: The raw signals of the load, swing and tilt sensors, 20 s before and after an overload
      description: An overload's alarm gives this path as `capture`.
      responses:
        "200":
          description: The samples as they were sent, neither calibrated nor screened.
          content: {application/json: {schema: {$ref: "#/components/schemas/Capture"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shovels/{id}/captures/{at}/{sensor}.csv:
    parameters:
      - $ref: "#/components/parameters/Shovel"
      - $ref: "#/components/parameters/Peak"
      - $ref: "#/components/parameters/Sensor"
    get:
      operationId: exportCapture
      tags: [fleet]
      summary: One sensor of a capture, as a file that `analyze` reads
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/alerts:
    get:
      operationId: listAlarms
      tags: [alarms]
      summary: The active alarms, the most severe first
      parameters:
        - $ref: "#/components/parameters/OnlyShovel"
        - name: all
          in: query
          description: Also those that are back to normal but shelved or not acknowledged.
          schema: {type: boolean, default: false}
      responses:
        "200":
          description: The alarms, shelved ones too.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alarm"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts.csv:
    get:
      operationId: exportAlarms
      tags: [alarms]
      summary: A row for each active, shelved or unacknowledged alarm
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/{alert}/acknowledge:
    parameters: [$ref: "#/components/parameters/Alarm"]
    post:
      operationId: acknowledgeAlarm
      tags: [alarms]
      summary: Say that an alarm has been seen
      requestBody: {$ref: "#/components/requestBodies/AlarmCommand"}
      responses:
        "200": {$ref: "#/components/responses/Commanded"}
        "202": {$ref: "#/components/responses/Queued"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/{alert}/shelve:
    parameters: [$ref: "#/components/parameters/Alarm"]
    post:
      operationId: shelveAlarm
      tags: [alarms]
      summary: Stop an alarm's notifications for up to 31 days
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Shelving"}
            example: {reason: The bushing is on order, hours: 8}
      responses:
        "200": {$ref: "#/components/responses/Commanded"}
        "202": {$ref: "#/components/responses/Queued"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/{alert}/unshelve:
    parameters: [$ref: "#/components/parameters/Alarm"]
    post:
      operationId: unshelveAlarm
      tags: [alarms]
      summary: Take an alarm off the shelf
      requestBody: {$ref: "#/components/requestBodies/AlarmCommand"}
      responses:
        "200": {$ref: "#/components/responses/Commanded"}
        "202": {$ref: "#/components/responses/Queued"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/journal:
    get:
      operationId: getJournal
      tags: [alarms]
      summary: Every change to an alarm, newest first
      parameters:
        - $ref: "#/components/parameters/OnlyShovel"
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000000, default: 500}}
      responses:
        "200":
          description: The entries.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/JournalEntry"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/journal.csv:
    get:
      operationId: exportJournal
      tags: [alarms]
      summary: The journal as a table
      parameters:
        - $ref: "#/components/parameters/OnlyShovel"
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000000, default: 1000000}}
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alerts/rates:
    get:
      operationId: getAlarmRates
      tags: [alarms]
      summary: The alarm rate and the worst offenders
      parameters:
        - {name: hours, in: query, schema: {type: integer, minimum: 1, maximum: 8784, default: 24}}
      responses:
        "200":
          description: Over the hours that end now.
          content: {application/json: {schema: {$ref: "#/components/schemas/AlarmRates"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/shovels/{id}/events:
    parameters: [$ref: "#/components/parameters/Shovel"]
    post:
      operationId: recordEvent
      tags: [maintenance]
      summary: Record maintenance or a manual reading
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewEvent"}
            example: {id: order-4711, type: inspected, component: trunnion, value_mm: 2.1, note: Feeler gauge}
      responses:
        "201":
          description: Kafka holds it. A crew is answered with its `type`, `crew` and `ts` alone.
          content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: listEvents
      tags: [maintenance]
      summary: A shovel's maintenance record, oldest first
      parameters:
        - {name: all, in: query, description: Also withdrawn events., schema: {type: boolean, default: false}}
      responses:
        "200":
          description: The events.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Event"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels/{id}/events/{event}:
    parameters:
      - $ref: "#/components/parameters/Shovel"
      - {name: event, in: path, required: true, schema: {type: string}, example: order-4711}
    delete:
      operationId: withdrawEvent
      tags: [maintenance]
      summary: Withdraw an event, so that the figures are as if it had not been entered
      parameters:
        - {name: by, in: query, schema: {$ref: "#/components/schemas/By"}}
      responses:
        "200":
          description: Kafka holds the withdrawal.
          content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/events.csv:
    get:
      operationId: exportEvents
      tags: [maintenance]
      summary: A row for each event that has not been withdrawn
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/plan:
    get:
      operationId: getPlan
      tags: [maintenance]
      summary: What to inspect, repair and replace when
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200":
          description: The plan.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/plan.csv:
    get:
      operationId: exportPlan
      tags: [maintenance]
      summary: A row for each job of the plan
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/plan/work-orders.csv:
    get:
      operationId: exportWorkOrders
      tags: [maintenance]
      summary: The dated jobs, as work orders for a CMMS
      parameters: [$ref: "#/components/parameters/OnlyShovel", $ref: "#/components/parameters/OnlyStatus"]
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/plan.ics:
    get:
      operationId: exportCalendar
      tags: [maintenance]
      summary: The dated jobs, as an iCalendar feed
      parameters: [$ref: "#/components/parameters/OnlyShovel", $ref: "#/components/parameters/OnlyStatus"]
      responses:
        "200":
          description: An all-day event for each job.
          content: {text/calendar: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/plan/decisions:
    post:
      operationId: decide
      tags: [maintenance]
      summary: Accept, move, decline, reopen or number a job, or take a shovel out of service or back
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [verb]
              properties:
                verb: {$ref: "#/components/schemas/Verb"}
                job: {type: string, description: The job's id.}
                shovel: {type: string, description: For out-of-service and in-service.}
                date: {type: string, format: date, description: "Needed to move. To accept, the date that was seen."}
                until: {type: string, format: date, description: The day on which the shovel works again.}
                work_order: {type: string, maxLength: 64, description: Empty removes the number.}
                note: {type: string, description: Needed to decline.}
                by: {type: string, description: Ignored where users are set up.}
            example: {verb: accept, job: ekg10-07~trunnion~replace, work_order: WO-1042, by: planner}
      responses:
        "200":
          description: Kafka holds the decision, and the plan shows it.
          content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
        "202":
          description: Kafka holds it, and the plan will show it.
          content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: listDecisions
      tags: [maintenance]
      summary: The planner's journal
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200":
          description: Oldest first.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Decision"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/reliability:
    get:
      operationId: getReliability
      tags: [maintenance]
      summary: How far each shovel can be counted on
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200":
          description: One for each shovel.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Reliability"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/shovels/{id}/work-orders:
    parameters: [$ref: "#/components/parameters/Shovel"]
    post:
      operationId: enterWorkOrders
      tags: [maintenance]
      summary: Enter work orders from a CMMS. One with a known id takes the place of the earlier one.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [source, orders]
              properties:
                source: {type: string, description: "A name, such as the file's, by which they can be withdrawn."}
                by: {$ref: "#/components/schemas/By"}
                dry_run: {type: boolean, description: "Count what would change, and change nothing."}
                orders: {type: array, items: {$ref: "#/components/schemas/WorkOrder"}}
            example:
              source: march.csv
              orders:
                - {id: "4001", ts: "2024-03-01T08:00:00Z", kind: breakdown, part: Pump, replaced: true, downtime_hours: 6}
      responses:
        "200": {$ref: "#/components/responses/OrdersEntered"}
        "202": {$ref: "#/components/responses/OrdersEntered"}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: listWorkOrders
      tags: [maintenance]
      summary: A shovel's imported work orders
      responses:
        "200":
          description: Oldest first, without the void ones.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/WorkOrder"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/life-data:
    get:
      operationId: getLifeData
      tags: [maintenance]
      summary: The calendar days between the replacements that work orders show, with a Weibull fit for each part
      parameters:
        - $ref: "#/components/parameters/OnlyShovel"
        - {name: part, in: query, description: "Only this part, as the work orders name it.", schema: {type: string}}
      responses:
        "200":
          description: The most failures first.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/PartLives"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/work-orders:
    delete:
      operationId: withdrawWorkOrders
      tags: [maintenance]
      summary: Take back what a source added or changed
      parameters:
        - {name: source, in: query, required: true, schema: {type: string}, example: march.csv}
        - {name: by, in: query, schema: {$ref: "#/components/schemas/By"}}
      responses:
        "200": {$ref: "#/components/responses/OrdersWithdrawn"}
        "202": {$ref: "#/components/responses/OrdersWithdrawn"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/report.html:
    get:
      operationId: getReport
      tags: [maintenance]
      summary: The weekly report, as one HTML file that prints on A4
      parameters:
        - $ref: "#/components/parameters/OnlyShovel"
        - {name: days, in: query, description: How far it looks back., schema: {type: integer, minimum: 1, maximum: 31, default: 7}}
      responses:
        "200":
          description: It has no script, and fetches nothing.
          content: {text/html: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/forecast-score:
    get:
      operationId: getForecastScore
      tags: [maintenance]
      summary: Earlier forecasts against the parts that failed or reached their limit
      parameters: [$ref: "#/components/parameters/OnlyShovel"]
      responses:
        "200":
          description: The score.
          content: {application/json: {schema: {$ref: "#/components/schemas/Scorecard"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/commissioning:
    get:
      operationId: getCommissioning
      tags: [commissioning]
      summary: What arrives, what is rejected, and which unknown topics are talking
      description: The service listens to all topics from a request until a minute has passed without one.
      parameters:
        - name: listen_s
          in: query
          description: Answer only once it has listened for this long.
          schema: {type: integer, minimum: 0, maximum: 30, default: 0}
      responses:
        "200":
          description: The report.
          content: {application/json: {schema: {$ref: "#/components/schemas/Commissioning"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/commissioning/resend:
    post:
      operationId: resendRejected
      tags: [commissioning]
      summary: Read the rejected messages again by the present fleet file
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: []
              properties:
                topic: {type: string, default: "#", description: An MQTT filter.}
            example: {topic: "shovelwatch/readings/#"}
      responses:
        "200":
          description: The outcome. Nothing is counted twice.
          content: {application/json: {schema: {$ref: "#/components/schemas/Resend"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/openapi.yaml:
    get:
      operationId: getDescription
      tags: [service]
      summary: This file
      responses:
        "200": {description: The description., content: {application/yaml: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}
  /healthz:
    get:
      operationId: getLiveness
      tags: [service]
      summary: Whether the process answers
      security: []
      responses:
        "200":
          description: It does.
          content: {application/json: {schema: {type: object, properties: {alive: {const: true}}}}}
  /readyz:
    get:
      operationId: getReadiness
      tags: [service]
      summary: Whether readings published from now on will be counted
      security: []
      responses:
        "200":
          description: They will.
          content: {application/json: {schema: {$ref: "#/components/schemas/Readiness"}}}
        "503":
          description: Not yet.
          content: {application/json: {schema: {$ref: "#/components/schemas/Readiness"}}}
  /metrics:
    get:
      operationId: getMetrics
      tags: [service]
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: A token of the `--http-users` file.}
    basic: {type: http, scheme: basic, description: "A name of that file, with its token as the password."}

  parameters:
    Shovel: {name: id, in: path, required: true, schema: {type: string}, example: ekg10-07}
    OnlyStatus:
      name: status
      in: query
      description: Only the jobs with this status.
      schema: {type: string, enum: [proposed, accepted]}
    OnlyShovel: {name: shovel, in: query, description: Only this shovel. An unknown id is a 404., schema: {type: string}, example: ekg10-07}
    Days: {name: days, in: query, schema: {type: integer, minimum: 1, default: 7}}
    Peak: {name: at, in: path, required: true, schema: {type: string, format: date-time}, example: "2026-03-01T08:00:00Z"}
    Sensor: {name: sensor, in: path, required: true, schema: {type: string}, example: handle-strain}
    Alarm: {name: alert, in: path, required: true, schema: {type: string}, example: ekg10-07~trunnion~play-limit}

  requestBodies:
    AlarmCommand:
      content:
        application/json:
          schema:
            type: object
            required: []
            properties:
              by: {$ref: "#/components/schemas/By"}
              reason: {type: string, maxLength: 2000}
              raised_at: {$ref: "#/components/schemas/Seen"}
          example: {by: day shift}

  responses:
    Error:
      description: |
        400 bad input; 401 no valid token; 403 not allowed; 404 no such thing; 405 wrong method; 409 it has changed
        since you saw it; 413 too large; 429 too many failed logins;
        500 a fault of the service; 503 starting, or Kafka did not confirm.
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
    Shifts:
      description: What was not measured is null.
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Shift"}}}}
    OrdersEntered:
      description: Kafka holds the orders. With 202 this instance has yet to read them.
      content:
        application/json:
          schema:
            type: object
            properties:
              added: {type: integer}
              changed: {type: integer}
              unchanged: {type: integer}
              cancelled: {type: integer, description: Known orders that came again as void.}
    OrdersWithdrawn:
      description: Kafka holds the withdrawal. With 202 this instance has yet to read it.
      content: {application/json: {schema: {type: object, properties: {withdrawn: {type: integer}}}}}
    Csv:
      description: UTF-8 with a byte-order mark. Text that a spreadsheet would take for a formula begins with an apostrophe.
      content: {text/csv: {schema: {type: string}}}
    Site:
      description: The site.
      content: {application/json: {schema: {$ref: "#/components/schemas/Site"}}}
    Commanded:
      description: The alarm as it now stands, or only its id if that was the end of it.
      content:
        application/json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/Alarm"
              - {type: object, additionalProperties: false, properties: {id: {type: string}, state: {const: cleared}}}
    Queued:
      description: Kafka holds the command, and the processor has yet to act. This is the alarm as it was.
      content: {application/json: {schema: {$ref: "#/components/schemas/Alarm"}}}

  schemas:
    Time: {type: string, format: date-time}
    MaybeTime: {type: [string, "null"], format: date-time}
    GivenTime:
      type: [string, number]
      description: ISO 8601 or epoch time. One that names no zone is in the mine's.
    By: {type: string, description: "The name for the journal. Where users are set up, the user's own counts instead."}
    Seen:
      type: string
      format: date-time
      description: The alarm's `raised_at` as you saw it. If it has been raised again or grown worse since, the answer is 409.
    Severity: {type: string, enum: [info, warning, critical]}
    EventType: {type: string, enum: [replaced, restored, adjusted, lubricated, inspected, failed, excluded, rescaled, sensor-replaced]}
    Names: {type: array, items: {type: string}}
    Counts: {type: object, additionalProperties: {type: integer}}
    Quantiles:
      type: [object, "null"]
      description: Operating hours. P10 is one chance in ten of ending sooner. One without end is null.
      properties:
        p10: {type: [number, "null"]}
        p50: {type: [number, "null"]}
        p90: {type: [number, "null"]}

    Readiness:
      type: object
      properties:
        ready: {type: boolean}
        waiting_for: {$ref: "#/components/schemas/Names"}

    Site:
      type: object
      properties:
        name: {type: string}
        time_zone: {type: string}
        currency: {type: string}
        now: {$ref: "#/components/schemas/Time"}
        fingerprint: {type: string, description: Of the fleet file in force.}
        problem: {type: [string, "null"], description: Why the fleet file on disk is not the one in force.}
        assessed_by_another_file: {$ref: "#/components/schemas/Names", description: Shovels whose processor has another fleet file.}
        not_assessed: {$ref: "#/components/schemas/Names", description: Shovels that no processor has reported on.}
        user: {type: [string, "null"], description: Null where no users are set up.}
        may_act: {type: boolean}

    Shovel:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        model: {type: [string, "null"]}
        severity: {enum: [info, warning, critical, null], description: Of its worst active alarm that is not shelved.}
        stale: {type: boolean, description: The monitor has fallen more than a minute behind with this shovel.}
        assessed_at: {$ref: "#/components/schemas/Time"}
        lag_seconds: {type: number, description: How long its readings had waited in Kafka.}
        activity:
          type: object
          properties:
            state: {type: string, enum: [digging, running, idle, down, unknown]}
            last_pass: {type: [string, "null"], format: date-time}
        out_of_service:
          description: The planner's mark, while it holds. The activity is then down, unless the sensors show work.
          oneOf: [$ref: "#/components/schemas/OutOfService", type: "null"]
        as_of: {$ref: "#/components/schemas/MaybeTime", description: "Its newest reading, or without any its newest event. Dates are counted from here."}
        data_age_seconds: {type: [number, "null"]}
        operating_hours: {type: [number, "null"]}
        operating_hours_basis: {type: string, enum: [hour-meter, running-flag, activity, elapsed-time]}
        utilisation: {type: number, description: Operating hours per calendar hour.}
        sensors: {type: object, additionalProperties: {$ref: "#/components/schemas/Sensor"}}
        components: {type: object, additionalProperties: {$ref: "#/components/schemas/Component"}}
        service:
          type: [object, "null"]
          description: What its recorded events add up to.
          properties:
            since: {$ref: "#/components/schemas/Time"}
            operating_hours: {type: number}
            failures: {$ref: "#/components/schemas/Counts"}
            breakdowns: {type: integer}
            breakdown_hours: {type: number}
            planned_hours: {type: number}
        forecast_scores: {type: array, items: {$ref: "#/components/schemas/ForecastScore"}}

    Sensor:
      type: object
      properties:
        name: {type: string}
        kind: {type: string}
        unit: {type: string, description: "The base unit of its kind, in which `last_value` is given."}
        status: {type: string, enum: [waiting, ok, late, silent, faulty]}
        samples: {type: integer, description: Distinct usable samples.}
        bad_samples: {type: integer, description: Distinct samples kept out of the sums.}
        faults: {$ref: "#/components/schemas/Counts"}
        last_time: {$ref: "#/components/schemas/MaybeTime"}
        last_value: {type: [number, "null"]}
        unmeasured_seconds: {type: [number, "null"]}

    Component:
      type: object
      description: The part now in a component's place.
      properties:
        name: {type: string}
        type: {type: string}
        damage: {type: [number, "null"], description: Measured fatigue damage. The part is expected to fail at 1.}
        cycles: {type: [number, "null"]}
        value_mm: {type: [number, "null"], description: "The newest play, wear, thickness or crack size."}
        limit_mm: {type: [number, "null"]}
        life_used: {type: [number, "null"], description: "0 when new and 1 at its limit, with what is assumed for unmeasured time."}
        remaining_hours: {$ref: "#/components/schemas/Quantiles"}
        remaining_dates:
          type: [object, "null"]
          description: A date more than a century off is null.
          properties:
            p10: {$ref: "#/components/schemas/MaybeTime"}
            p50: {$ref: "#/components/schemas/MaybeTime"}
            p90: {$ref: "#/components/schemas/MaybeTime"}
        basis: {type: string, examples: [measured, fleet, design-prior, limit-reached, failed, none]}
        reason: {type: string, description: "What the remaining life rests on, or why there is none."}
        measured_share: {type: [number, "null"], description: Of its operating hours.}
        as_of: {$ref: "#/components/schemas/MaybeTime"}
        installed: {$ref: "#/components/schemas/MaybeTime"}
        age_hours: {type: [number, "null"]}
        details: {type: object, description: "The type's own figures, under keys that name their unit."}
        measures:
          type: array
          description: The type's own series of `/metrics`.
          items:
            type: object
            properties:
              name: {type: string}
              help: {type: string}
              labels: {type: object, additionalProperties: {type: string}}
              value: {type: number}
        past_lives:
          type: array
          items:
            type: object
            properties:
              number: {type: integer}
              from: {$ref: "#/components/schemas/MaybeTime"}
              to: {$ref: "#/components/schemas/Time"}
              ended_by: {$ref: "#/components/schemas/EventType"}
              hours: {type: [number, "null"]}
              details: {type: object}

    Charts:
      type: object
      properties:
        drawn_at: {$ref: "#/components/schemas/Time"}
        components: {type: object, additionalProperties: {type: array, items: {$ref: "#/components/schemas/Chart"}}}
    Chart:
      type: object
      properties:
        id: {type: string}
        kind:
          type: string
          enum: [time, line, exceedance, matrix]
          description: In `time`, x is in milliseconds since 1970, and lines named p10, p50 and p90 are a forecast's fan.
        title: {type: string}
        x_label: {type: string}
        y_label: {type: string}
        lines:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              x: {type: array, items: {type: number}}
              y: {type: array, items: {type: [number, "null"]}}
              z: {type: array, items: {type: number}, description: The counts of a matrix; otherwise empty.}
        limits: {$ref: "#/components/schemas/Marks", description: On the y axis.}
        markers: {$ref: "#/components/schemas/Marks", description: On the x axis.}
    Marks: {type: array, items: {type: object, properties: {label: {type: string}, value: {type: number}}}}

    Alarm:
      type: object
      properties:
        id: {type: string, description: "shovel~component~rule"}
        shovel: {type: string}
        component: {type: string, description: For an instrument alarm the sensor; empty for the whole shovel.}
        rule: {type: string}
        kind: {type: string, enum: [condition, instrument]}
        severity: {$ref: "#/components/schemas/Severity"}
        state: {type: string, enum: [active, acknowledged, shelved, returned, cleared]}
        standing: {type: boolean, description: Whether its cause is still there.}
        message: {type: string, description: The evidence as it is now.}
        first_message: {type: string, description: The evidence when it was raised or last grew worse.}
        action: {type: string}
        at: {$ref: "#/components/schemas/Time", description: "When it happened, in sensor time."}
        raised_at: {$ref: "#/components/schemas/Time", description: When it was raised or last grew worse.}
        capture: {type: [string, "null"], description: "For an overload, the path of the signals around it."}
        late: {type: boolean, description: It came to light more than a minute after it happened.}
        acknowledged:
          type: [object, "null"]
          properties:
            by: {type: string}
            at: {$ref: "#/components/schemas/Time"}
        shelved:
          type: [object, "null"]
          properties:
            by: {type: string}
            until: {$ref: "#/components/schemas/Time"}
            reason: {type: string}
    Shift:
      type: object
      properties:
        shovel: {type: string}
        name: {type: string}
        start: {$ref: "#/components/schemas/Time"}
        end: {$ref: "#/components/schemas/Time"}
        running: {type: boolean}
        crew: {type: [string, "null"], description: "Those who were entered for it, separated by commas."}
        passes: {type: [integer, "null"]}
        working_seconds: {type: [number, "null"], description: In passes.}
        waiting_seconds: {type: [number, "null"], description: "Measured, with no pass under way."}
        unmeasured_seconds: {type: number, description: "With the sensor that shows the passes missing, excluded or in doubt."}
        overloads: {type: [integer, "null"]}
        damage: {type: object, additionalProperties: {type: [number, "null"]}, description: Of each fatigue part.}
        damage_per_1000_passes:
          type: object
          additionalProperties: {type: [number, "null"]}
          description: Unknown unless the part was measured in 95 % of the passes.
        component: {type: [string, "null"], description: The part whose load shows the passes.}
        sensor: {type: [string, "null"], description: That part's.}
        severity: {type: [number, "null"], description: "The mean damage of its passes, over that of the fleet's usual pass."}
        hardest_passes:
          type: array
          items:
            type: object
            properties:
              start: {$ref: "#/components/schemas/Time"}
              seconds: {type: number}
              peak_mpa: {type: number}
              damage: {type: number}
        apportioned: {type: boolean, description: "Some of it was summed under another calendar, and is shared out by time."}
    Trend:
      type: object
      properties:
        sensor: {type: string}
        unit: {type: string}
        from: {$ref: "#/components/schemas/Time"}
        to: {$ref: "#/components/schemas/Time"}
        source: {type: string, enum: [summaries, bins, samples], description: Only summaries are screened and corrected.}
        note: {type: [string, "null"], description: Why there are no raw samples.}
        times: {type: array, items: {type: number}, description: Seconds since 1970.}
        mean: {type: array, items: {type: [number, "null"]}}
        min: {type: array, items: {type: [number, "null"]}, description: "Empty, like `max`, for samples."}
        max: {type: array, items: {type: [number, "null"]}}
    Capture:
      type: object
      properties:
        shovel: {type: string}
        at: {$ref: "#/components/schemas/Time", description: The peak.}
        from: {$ref: "#/components/schemas/Time"}
        to: {$ref: "#/components/schemas/Time"}
        complete: {type: boolean, description: Whether every continuous sensor has all its samples.}
        sensors:
          type: object
          additionalProperties:
            type: object
            properties:
              name: {type: string}
              kind: {type: string}
              unit: {type: string, description: Of the values.}
              calibration:
                type: object
                description: Value × scale + offset is in `base_unit`.
                properties: {scale: {type: number}, offset: {type: number}}
              base_unit: {type: string}
              ts: {type: [string, "null"], format: date-time, description: Of the first value.}
              rate_hz: {type: [number, "null"], description: Null unless the values are evenly spaced.}
              offsets_s: {type: [array, "null"], items: {type: number}, description: "Where they are not, each one's time after `ts`."}
              values: {type: array, items: {type: [number, "null"]}}
              conflicts: {type: integer, description: For how many times two values were sent. The larger in size is given.}
    Shelving:
      type: object
      required: [reason]
      oneOf: [required: [hours], required: [until]]
      properties:
        reason: {type: string, minLength: 1, maxLength: 2000}
        hours: {type: number, minimum: 0, maximum: 744}
        until: {$ref: "#/components/schemas/GivenTime"}
        by: {$ref: "#/components/schemas/By"}
        raised_at: {$ref: "#/components/schemas/Seen"}
    JournalEntry:
      type: object
      properties:
        ts: {$ref: "#/components/schemas/Time"}
        change: {type: string, enum: [raised, escalated, eased, returned, acknowledged, shelved, unshelved]}
        by: {type: string, description: Empty if the monitor made the change.}
        reason: {type: string}
        alarm: {$ref: "#/components/schemas/Alarm", description: As the change left it.}
    AlarmRates:
      type: object
      properties:
        hours: {type: number}
        raised: {type: integer, description: "Raised or grown worse, without those on the shelf."}
        per_hour: {type: number}
        most_in_ten_minutes: {type: integer}
        worst_offenders:
          type: array
          items:
            type: object
            properties: {shovel: {type: string}, component: {type: string}, rule: {type: string}, raised: {type: integer}}

    NewEvent:
      type: object
      description: The types `excluded`, `rescaled` and `sensor-replaced` are corrections, and name a sensor. The type `crew` names a crew. All others name a component.
      required: [type]
      properties:
        type: {anyOf: [$ref: "#/components/schemas/EventType", const: crew]}
        crew: {type: string, maxLength: 64, description: Who takes over at `ts`; empty takes that time's entry back.}
        component: {type: string}
        sensor: {type: string}
        until: {$ref: "#/components/schemas/GivenTime", description: "The end of an excluded or rescaled period. Left out, it runs on."}
        factor: {type: number, description: "How many times as large rescaled readings should have been; negative for a reversed sensor."}
        ts: {$ref: "#/components/schemas/GivenTime", description: When it happened; now if left out.}
        id:
          type: string
          pattern: "^[\\w-][\\w.-]{0,63}$"
          description: An event with a known id replaces that one. Left out, it follows from the type, component, time and values, or from a correction's type, sensor and time.
        note: {type: string, maxLength: 2000}
        by: {$ref: "#/components/schemas/By"}
        value_mm: {type: number, minimum: 0, description: "Play, wear or thickness, as read or as left by the work."}
        crack_mm: {type: number, minimum: 0, description: The depth of a crack on any part; 0 for a clean inspection.}
        crack_length_mm: {type: number, minimum: 0, description: Of a track shoe's cross crack.}
        crack_spacing_mm: {type: number, minimum: 0, description: Between a track shoe's cross cracks.}
        lengthwise_crack_mm: {type: number, minimum: 0, description: Along a track shoe's roller path.}
        lug_crack_mm: {type: number, minimum: 0, description: In a track shoe's lug.}
        shoes_changed: {type: number, minimum: 0, description: Since the set was fitted.}
        downtime_hours: {type: number, minimum: 0}
    Event:
      type: object
      required: [id, type, component, ts, note, by, entered_at, withdrawn_by]
      additionalProperties: {type: number, description: "The values that were entered, such as `value_mm`."}
      properties:
        id: {type: string}
        type: {$ref: "#/components/schemas/EventType"}
        component: {type: string, description: Empty in a correction.}
        sensor: {type: [string, "null"], description: That of a correction.}
        ts: {$ref: "#/components/schemas/Time"}
        until: {$ref: "#/components/schemas/MaybeTime"}
        note: {type: string}
        by: {type: string}
        entered_at: {$ref: "#/components/schemas/Time"}
        withdrawn_by: {type: [string, "null"]}

    OutOfService:
      type: object
      properties:
        shovel: {type: string}
        shovel_name: {type: string}
        since: {type: string, format: date}
        until: {type: [string, "null"], format: date, description: The day on which it works again; null for until further notice.}
        by: {type: string}
        note: {type: string}

    Plan:
      type: object
      description: Dates are days at the mine.
      properties:
        warnings:
          type: array
          description: The gravest first.
          items:
            type: object
            properties:
              shovel: {type: string}
              shovel_name: {type: string}
              component: {type: string, description: Empty for the whole shovel.}
              component_name: {type: string}
              kind: {type: string, enum: [spare-late, job-late, risk-grew, overdue, crews, doubt]}
              severity: {type: string, enum: [warning, critical]}
              risk: {type: [number, "null"]}
              message: {type: string}
              action: {type: string, description: What to do meanwhile.}
        today: {type: [string, "null"], format: date}
        money: {$ref: "#/components/schemas/Money"}
        optimal: {type: boolean, description: Whether the search has proved that no plan is cheaper.}
        orders:
          type: array
          description: The spares to order, earliest first.
          items:
            type: object
            properties:
              spare: {type: string}
              shovel: {type: string}
              shovel_name: {type: string}
              component: {type: string}
              component_name: {type: string}
              order_by: {type: string, format: date, description: It may have passed.}
              needed_by: {type: string, format: date}
              price: {type: [number, "null"]}
        out_of_service:
          type: array
          items: {$ref: "#/components/schemas/OutOfService"}
        currency: {type: string}
        expected_cost: {type: [number, "null"]}
        saving: {type: [number, "null"], description: Against running each part to failure.}
        stops:
          type: array
          items:
            type: object
            properties:
              shovel: {type: string}
              shovel_name: {type: string}
              date: {type: string, format: date}
              hours: {type: [number, "null"]}
              components: {$ref: "#/components/schemas/Names"}
              grouping_saving: {type: [number, "null"], description: Against a stop for each job.}
              in_shutdown: {type: boolean}
        jobs: {type: array, items: {$ref: "#/components/schemas/Job"}, description: "At least one for each part, earliest first."}
    Job:
      type: object
      properties:
        shovel: {type: string}
        shovel_name: {type: string}
        component: {type: string}
        component_name: {type: string}
        action: {type: string, enum: [repair, renew, watch, run-to-failure, none, inspect]}
        date: {type: [string, "null"], format: date}
        due_in_days: {type: [integer, "null"]}
        order_by: {type: [string, "null"], format: date, description: The last day to order the spare. It may have passed.}
        together_with: {$ref: "#/components/schemas/Names"}
        remaining_hours: {$ref: "#/components/schemas/Quantiles"}
        basis: {type: string}
        as_of: {$ref: "#/components/schemas/MaybeTime"}
        failure_risk: {type: [number, "null"], description: The chance of failing or reaching the limit before the date.}
        life_thrown_away_hours: {type: [number, "null"]}
        expected_cost: {type: [number, "null"]}
        run_to_failure_cost: {type: [number, "null"]}
        saving: {type: [number, "null"]}
        reason: {type: string}
        id: {type: string, description: The same from plan to plan.}
        status: {type: string, enum: [proposed, accepted, declined]}
        urgent: {type: boolean, description: The shovel should not dig on until it is done.}
        stop_hours: {type: [number, "null"]}
        spare:
          type: [object, "null"]
          properties:
            name: {type: string}
            source: {type: string, enum: [in-stock, on-order, to-order]}
            available: {type: [string, "null"], format: date}
        alarms: {$ref: "#/components/schemas/Names"}
        detection_chance: {type: [number, "null"], description: That one inspection finds a crack that can be found.}
        money: {$ref: "#/components/schemas/Money"}
        work_order: {type: [string, "null"]}
        decision: {oneOf: [$ref: "#/components/schemas/Decision", type: "null"]}
    Money:
      type: [object, "null"]
      description: Cash, risk and lost life add up to the expected cost.
      properties:
        parts: {type: number}
        downtime: {type: number}
        cash: {type: number, description: Parts and downtime.}
        risk: {type: number}
        lost_life: {type: number}
    Verb: {type: string, enum: [accept, move, decline, reopen, number, out-of-service, in-service]}
    Decision:
      type: object
      properties:
        ts: {type: string, format: date-time}
        by: {type: string}
        verb: {$ref: "#/components/schemas/Verb"}
        shovel: {type: string}
        job: {type: [string, "null"]}
        date: {type: [string, "null"], format: date, description: "The job's day, or the day the shovel works again."}
        work_order: {type: [string, "null"]}
        note: {type: string}
        seen:
          type: object
          description: How things stood when it was decided.
          properties:
            today: {type: string, format: date}
            as_of: {type: string, format: date-time}
            done_from: {type: string, format: date-time, description: Work recorded from then on completes the job.}
            risk: {type: [number, "null"]}
            urgent: {type: boolean}
            operating_hours: {type: [number, "null"]}
    Reliability:
      type: object
      properties:
        shovel: {type: string}
        shovel_name: {type: string}
        as_of: {$ref: "#/components/schemas/MaybeTime"}
        since: {$ref: "#/components/schemas/MaybeTime"}
        operating_hours: {type: [number, "null"]}
        breakdowns: {type: integer}
        mtbf_hours: {type: [number, "null"]}
        mtbf_lower_hours: {type: [number, "null"], description: "With the upper one, an 80 % confidence interval."}
        mtbf_upper_hours: {type: [number, "null"]}
        mttr_hours: {type: [number, "null"]}
        availability: {type: [number, "null"]}
        operational_availability: {type: [number, "null"], description: With planned downtime too.}
        next_week: {$ref: "#/components/schemas/Chance"}
        next_month: {$ref: "#/components/schemas/Chance"}
        without_forecast: {$ref: "#/components/schemas/Names"}
        left_out: {$ref: "#/components/schemas/Names", description: Parts with an alarm that the chances do not count.}
        work_orders:
          type: [object, "null"]
          description: What imported work orders add to the figures of the past.
          properties:
            from: {$ref: "#/components/schemas/Time"}
            until: {$ref: "#/components/schemas/Time", description: The last order.}
            estimated_hours: {type: number, description: "Operating hours outside the monitored time, from `hours_per_year`."}
            covered_hours: {type: number, description: With the monitored hours that the orders cover.}
            breakdowns: {type: integer}
            without_downtime: {type: integer, description: Breakdowns that are taken at the mean length of the others.}
            breakdown_hours: {type: [number, "null"]}
            planned_hours: {type: number}
    WorkOrder:
      type: object
      required: [id, kind]
      properties:
        id: {type: string}
        number: {type: string, description: Its number in the CMMS.}
        ts: {$ref: "#/components/schemas/GivenTime", description: When it began. Needed unless it is void.}
        kind:
          type: string
          enum: [breakdown, planned, unknown, void]
          description: An unknown one counts as a breakdown. A void one takes back the order with its id.
        part: {type: string, description: In the CMMS's words.}
        replaced: {type: boolean}
        description: {type: string, maxLength: 500}
        cost: {type: [number, "null"]}
        downtime_hours: {type: [number, "null"]}
    PartLives:
      type: object
      properties:
        part: {type: string}
        orders: {type: integer, description: Those that replace it.}
        lives: {type: integer}
        failures: {type: integer}
        days: {type: number, description: The sum of its lives.}
        weibull:
          type: [object, "null"]
          description: With two-sided 90 % bounds. The scale and the B10 life are in days.
          properties:
            shape: {type: number}
            shape_lower: {type: [number, "null"]}
            shape_upper: {type: [number, "null"]}
            scale: {type: number}
            scale_lower: {type: [number, "null"]}
            scale_upper: {type: [number, "null"]}
            b10: {type: number}
        reason: {type: [string, "null"], description: Why there is no fit.}
    Chance:
      type: [object, "null"]
      properties:
        without_stop: {type: number, description: That no watched part fails or reaches its limit.}
        weakest: {type: string}
    Scorecard:
      type: object
      properties:
        forecasts: {type: integer}
        error_percent: {type: [number, "null"], description: "The mean of |P50 − true life| / true life."}
        coverage: {type: [number, "null"], description: The share of true lives from P10 to P90.}
        lives:
          type: array
          items: {type: object, properties: {shovel: {type: string}, score: {$ref: "#/components/schemas/ForecastScore"}}}
    ForecastScore:
      type: object
      properties:
        component: {type: string}
        life: {type: integer}
        outcome: {type: string, enum: [failed, limit-reached]}
        at: {$ref: "#/components/schemas/Time"}
        true_hours: {type: number}
        forecasts:
          type: array
          items:
            type: object
            properties:
              at: {$ref: "#/components/schemas/Time"}
              age_hours: {type: number}
              life_hours: {$ref: "#/components/schemas/Quantiles"}
              basis: {type: string}
              error_percent: {type: [number, "null"], description: Positive where it promised too much.}
              covered: {type: boolean}

    FleetLines: {type: [string, "null"], description: The lines of the fleet file that would take it in.}
    Commissioning:
      type: object
      properties:
        listening_since: {$ref: "#/components/schemas/Time"}
        problems: {$ref: "#/components/schemas/Names", description: Why a part of the report is missing.}
        rejected_kept: {type: [integer, "null"]}
        arriving:
          type: array
          items:
            type: object
            properties:
              topic: {type: string}
              gateway: {type: [string, "null"]}
              messages: {type: integer}
              bytes: {type: integer}
              last_seen: {$ref: "#/components/schemas/Time"}
              problem: {type: [string, "null"]}
              fleet_lines: {$ref: "#/components/schemas/FleetLines"}
              sensors:
                type: array
                items:
                  type: object
                  properties:
                    shovel: {type: string}
                    sensor: {type: string}
                    sent: {type: [number, "null"]}
                    value: {type: [number, "null"], description: After calibration.}
                    unit: {type: string}
                    time: {$ref: "#/components/schemas/Time"}
                    delay_seconds: {type: number, description: Whole hours point to a wrong time zone.}
        unknown_topics:
          type: array
          items:
            type: object
            properties:
              topic: {type: string}
              messages: {type: integer}
              last_seen: {$ref: "#/components/schemas/Time"}
              sample: {type: string}
              format: {type: [string, "null"]}
              fleet_lines: {$ref: "#/components/schemas/FleetLines"}
        rejected:
          type: array
          items:
            type: object
            properties:
              source: {type: string}
              reason: {type: string}
              detail: {type: string}
              messages: {type: integer}
              first_seen: {$ref: "#/components/schemas/Time"}
              last_seen: {$ref: "#/components/schemas/Time"}
              sample: {type: string}
              mended: {type: boolean, description: The fleet file now takes it in.}
              fleet_lines: {$ref: "#/components/schemas/FleetLines"}
    Resend:
      type: object
      properties:
        messages: {type: integer}
        mended: {type: integer}
        samples: {type: integer}
        still_rejected: {$ref: "#/components/schemas/Counts"}
