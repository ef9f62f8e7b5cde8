// The schedule as chart.go wrote it, with its records linked to each other.

const readData = (id) => JSON.parse(document.getElementById(id).textContent);

/** Returns the first index whose item passes a test that all later items pass too. */
function firstWhere(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Gives each job and machine its index and its operations in order of time, and each operation both. */
function linkPlan(chart) {
  for (const owners of [chart.jobs, chart.machines]) {
    owners.forEach((owner, index) => Object.assign(owner, { index, operations: [] }));
  }
  const families = new Map();
  const operations = chart.operations.map((record) => {
    const family = record.family ?? "";
    if (!families.has(family)) families.set(family, { name: family || "No family", index: families.size });
    const job = chart.jobs[record.job];
    const operation = {
      job,
      machine: chart.machines[record.machine],
      name: record.name ?? "",
      step: job.operations.length + 1,
      family,
      familyIndex: families.get(family).index,
      setupStart: record.start - (record.lead ?? 0),
      start: record.start,
      end: record.end,
      work: record.work,
      setup: record.setup ?? 0,
      delay: record.delay ?? 0,
      pinned: record.pinned ?? false,
      critical: record.critical ?? false,
    };
    job.operations.push(operation);
    operation.machine.operations.push(operation);
    return operation;
  });
  for (const machine of chart.machines) {
    machine.operations.sort((a, b) => a.start - b.start || a.end - b.end);
    machine.closed ??= [];
  }
  const jobsByDue = chart.jobs.filter((job) => job.due !== undefined).sort((a, b) => a.due - b.due);
  const jobsWithDeadlines = chart.jobs.filter((job) => job.deadline !== undefined);
  return { ...chart, operations, jobsByDue, jobsWithDeadlines, families: [...families.values()], clock: new Clock(chart.clock) };
}

/** Calls visit(from, to) for each part of [from, to) in which a machine works. */
function eachWorkingPiece({ closed }, from, to, visit) {
  if (from === to) return visit(from, to);
  for (let i = firstWhere(closed, (stretch) => stretch.to > from); closed[i]?.from < to; i++) {
    if (closed[i].from > from) visit(from, closed[i].from);
    from = closed[i].to;
  }
  if (from < to) visit(from, to);
}

/** Tells whether a job misses its due date or its deadline. */
const isBehind = ({ late, overrun }) => late > 0 || overrun > 0;

const FILTERS = {
  all: () => true,
  critical: (operation) => operation.critical,
  late: (operation) => isBehind(operation.job),
};

/** Returns the operations that pass a filter and bear the query in a name, or null if none is left out. */
function findOperations(plan, filter, query) {
  const wanted = query.trim().toLowerCase();
  if (filter === "all" && !wanted) return null;
  const bears = (name) => name.toLowerCase().includes(wanted);
  return new Set(plan.operations.filter((operation) =>
    FILTERS[filter](operation) &&
    [operation.job.name, operation.machine.name, operation.name, operation.family].some(bears)));
}

const LATENESS = [{ name: "On time", index: 0 }, { name: "Late", index: 1 }];

/** The ways to colour bars: what the colours stand for, and which is an operation's. */
const COLOURINGS = {
  job: { keys: (plan) => plan.jobs, index: (operation) => operation.job.index },
  machine: { keys: (plan) => plan.machines, index: (operation) => operation.machine.index },
  family: { keys: (plan) => plan.families, index: (operation) => operation.familyIndex },
  lateness: { keys: () => LATENESS, index: (operation) => (isBehind(operation.job) ? 1 : 0) },
};
