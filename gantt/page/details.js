// The words of the tooltip and of the route. A name only ever becomes a text node.

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

const withClass = (className, node) => Object.assign(node, { className });

/** Makes a heading and a list of [term, value] pairs, less those that have no value. */
function facts(heading, pairs) {
  const items = pairs.flatMap(([term, value]) => (value ? [element("dt", term), element("dd", value)] : []));
  return [element("h2", heading), withClass("facts", element("dl", ...items))];
}

function dueFacts({ due, late, completion }, clock) {
  if (due === undefined) return [];
  return [
    ["Job due", clock.moment(due)],
    ["Job late by", late > 0 && withClass("late", element("strong", clock.length(late)))],
    ["Job early by", due > completion && clock.length(due - completion)],
  ];
}

function deadlineFacts({ deadline, overrun }, clock) {
  if (deadline === undefined) return [];
  return [
    ["Job deadline", clock.moment(deadline)],
    ["Missed by", overrun > 0 && withClass("late", element("strong", clock.length(overrun)))],
  ];
}

function describeOperation(operation, clock) {
  const { job, start, end, work, setup, delay } = operation;
  return facts(operation.name ? `${job.name} · ${operation.name}` : job.name, [
    ["Machine", operation.machine.name],
    ["Start", clock.moment(start) + (operation.pinned ? " (pinned)" : "")],
    ["End", clock.moment(end)],
    ["Work", clock.length(work)],
    ["Paused", end - start > work && clock.length(end - start - work)],
    ["Setup", setup > 0 && `${clock.length(setup)}, from ${clock.moment(operation.setupStart, { withYear: false })}`],
    ["Wait after", delay > 0 && clock.length(delay)],
    ["Family", operation.family],
    ["Step", `${operation.step} of ${job.operations.length}${operation.critical ? ", on the critical path" : ""}`],
    ...dueFacts(job, clock),
    ...deadlineFacts(job, clock),
  ]);
}

function describeJob(job, clock) {
  return facts(job.name, [
    ["Released", job.release > 0 && clock.moment(job.release)],
    ["After", job.after?.join(", ")],
    ["Complete", clock.moment(job.completion)],
    ...dueFacts(job, clock),
    ...deadlineFacts(job, clock),
    ["Time spent", job.timeSpent],
    ["Weight", job.weight !== 1 && grouped(job.weight)],
  ]);
}

function describeMachine({ name, operations }, clock) {
  const sum = (part) => operations.reduce((total, operation) => total + operation[part], 0);
  return facts(name, [
    ["Operations", grouped(operations.length)],
    ["Work", clock.length(sum("work"))],
    ["Setups", sum("setup") > 0 && clock.length(sum("setup"))],
  ]);
}

/** Describes what Frame.find found. */
function describe({ operation, job, machine }, clock) {
  if (operation) return describeOperation(operation, clock);
  return job ? describeJob(job, clock) : describeMachine(machine, clock);
}

/** Lists a job's operations, and calls onPick with the one that is clicked. */
function routeTable(job, clock, onPick) {
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  const rows = job.operations.map((operation) => {
    const times = [operation.start, operation.end].map((t) => clock.moment(t, { withYear: false }));
    const node = row("td", [operation.name || operation.step, operation.machine.name, ...times]);
    node.addEventListener("click", () => onPick(operation));
    return node;
  });
  return element("table", element("thead", row("th", ["Step", "Machine", "Start", "End"])), element("tbody", ...rows));
}

/** Says what each colour stands for, unless colours repeat. */
function colourKeys(keys) {
  if (keys.length > PALETTE.length) return [];
  return keys.map(({ name, index }) => {
    const sample = element("i");
    sample.style.background = PALETTE[index];
    return element("li", sample, shorten(name, 200));
  });
}
