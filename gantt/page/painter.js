// Draws a frame on a canvas. The work depends on what is in sight, not on the size of the plan.

const PALETTE = readData("palette-data");
const FADED = 0.18;
const NAME_PADDING = 12;
const FLAG_WIDTH = 32;
const PIN_SHAPE = [[-5, -4], [5, -4], [0, 5]];
const DUE_SHAPE = [[0, -5], [5, 0], [0, 5], [-5, 0]];
const OVERRUN_SHAPE = [
  [0, -2.5], [3.5, -6], [6, -3.5], [2.5, 0], [6, 3.5], [3.5, 6], [0, 2.5], [-3.5, 6], [-6, 3.5], [-2.5, 0], [-6, -3.5], [-3.5, -6],
];
const DUE_SIGN_WIDTH = 8;

/** Returns the width of the column of names, judged by the longest few. */
function widthOfNames(rows) {
  const longest = rows.map((row) => row.name).sort((a, b) => b.length - a.length).slice(0, 50);
  return clamp(Math.max(...longest.map((name) => textWidth(name))), 30, 200) + 2 * NAME_PADDING;
}

/** Returns as many marks as leave room for their labels. */
function fittingMarks({ view, scale }) {
  for (let gap = 60; ; gap *= 1.5) {
    const marks = view.plan.clock.marks(view.from, view.to, gap / scale);
    if (marks.every(({ label }) => textWidth(label) + 8 <= gap)) return marks;
  }
}

/** Returns the fullest label that fits, or "". A long name is cut only if enough is left to read. */
function barLabel({ name, short }, operation, room) {
  const labels = [`${name} ${operation.name}`.trim(), name, short];
  return labels.find((text) => text && textWidth(text, BAR_FONT) <= room) ?? (room < 45 ? "" : shorten(short ?? name, room));
}

class Painter extends Brush {
  constructor(canvas, frame, density) {
    super(canvas, frame, density);
    this.frame = frame;
    this.view = frame.view;
    this.inset = frame.rowHeight * 0.18;
    this.barHeight = frame.rowHeight - 2 * this.inset;
    this.marks = fittingMarks(frame);
    const { plan, selectedJob, from, to } = this.view;
    this.flags = [
      { at: plan.now, label: "Now", colour: COLOURS.now },
      { at: selectedJob?.due, label: "Due", colour: selectedJob?.late > 0 ? COLOURS.late : COLOURS.muted },
    ].filter(({ at }) => at >= from && at <= to);
  }

  paint() {
    const { frame, view } = this;
    this.rect(0, 0, frame.width, frame.height, COLOURS.paper);
    this.#paintAxis();
    this.#within(0, frame.top, frame.left, () => this.#paintNames());
    this.#within(frame.left, frame.top, frame.right, () => {
      if (!view.jobRows) this.#eachRow((machine, y) => this.#paintClosedTime(machine, y));
      this.#paintGrid();
      if (view.jobRows) this.#eachRow((job, y) => this.#paintLeadTime(job, y));
      this.#eachRow((row, y) => this.#paintOperations(row, y + this.inset));
      if (view.selectedJob) this.#paintRoute(view.selectedJob);
      if (view.hovered) this.#paintHover(view.hovered);
    });
    if (view.jobRows) {
      // A due date may lie on the very end of the axis.
      this.#within(frame.left, frame.top, frame.right + DUE_SIGN_WIDTH,
        () => this.#eachRow((job, y) => this.#paintLateness(job, y)));
    }
    this.#within(frame.left, frame.top, frame.right + DUE_SIGN_WIDTH, () => this.#paintDeadlines());
    if (view.dueLane) this.#paintDueLane();
    for (const flag of this.flags) this.#paintFlag(flag);
    if (view.rows.length === 0) this.text("Nothing matches", frame.width / 2, frame.top + 40, COLOURS.muted);
  }

  #paintAxis() {
    const { frame, marks } = this;
    const write = (text, x, y, colour) => {
      if (x + textWidth(text) <= frame.width) this.text(text, x, y, colour, { align: "left" });
    };
    const underFlag = (x, width) =>
      this.flags.some(({ at }) => Math.abs(frame.xOf(at) - x - width / 2) < (width + FLAG_WIDTH) / 2);
    marks.forEach(({ at, label, context, leading }, i) => {
      const x = Math.round(frame.xOf(at));
      const length = leading ? 20 : 4;
      this.rect(x, AXIS_HEIGHT - length, 1, length, leading ? COLOURS.grid : COLOURS.muted);
      const labelAt = leading ? x + 4 : x - textWidth(label) / 2;
      if (!underFlag(labelAt, textWidth(label))) write(label, labelAt, AXIS_HEIGHT - 12, COLOURS.ink);
      // The first mark yields to a second that brings a new context, since both would not fit.
      const shown = i > 0 ? context !== marks[i - 1].context : context === (marks[1] ?? marks[0]).context;
      if (context && shown) write(context, x + 4, 12, COLOURS.muted);
    });
    this.text(this.view.plan.clock.caption, (frame.left + frame.right) / 2, 12, COLOURS.muted);
    this.rect(frame.left, AXIS_HEIGHT - 1, frame.right - frame.left, 1, COLOURS.muted);
  }

  #paintNames() {
    const { frame } = this;
    const every = Math.ceil(12 / frame.rowHeight); // Only a very long print has thinner rows than its text.
    this.#eachRow((row, y, index) => {
      if (index % every !== 0) return;
      if (row === this.view.selectedJob) this.rect(0, y, frame.left, frame.rowHeight, COLOURS.closed);
      const name = shorten(row.name, frame.left - NAME_PADDING);
      const colour = isBehind(row) ? COLOURS.late : COLOURS.ink;
      this.text(name, frame.left - 8, y + frame.rowHeight / 2, colour, { align: "right" });
    });
  }

  #paintClosedTime({ closed }, y) {
    const { from, to } = this.view;
    for (let i = firstWhere(closed, (stretch) => stretch.to > from); closed[i]?.from < to; i++) {
      this.#stretch(closed[i].from, closed[i].to, y, this.frame.rowHeight, COLOURS.closed);
    }
  }

  #paintGrid() {
    const { left, right, top, bottom, rowHeight } = this.frame;
    for (const { at } of this.marks) this.rect(this.frame.xOf(at), top, 1, bottom - top, COLOURS.grid);
    this.#eachRow((_, y) => this.rect(left, y + rowHeight - 1, right - left, 1, COLOURS.closed));
  }

  /** Skips a bar that would lie within the pixel of the one before, unless it matters more. */
  #paintOperations({ operations }, y) {
    const { frame, view, context } = this;
    const marked = [];
    let paintedTo = -Infinity;
    let paintedStressed = false;
    for (let i = firstWhere(operations, (operation) => operation.end >= view.from); i < operations.length; i++) {
      const operation = operations[i];
      if (view.startOf(operation) > view.to) break;
      const stressed = view.stresses(operation);
      if (operation.critical || operation.pinned) marked.push(operation);
      const end = frame.xOf(operation.end);
      if (end < paintedTo + 0.5 && (paintedStressed || !stressed)) continue;
      [paintedTo, paintedStressed] = [end, stressed];
      context.globalAlpha = stressed ? 1 : FADED;
      this.#paintBar(operation, y);
    }
    for (const operation of marked) {
      context.globalAlpha = view.stresses(operation) ? 1 : FADED;
      if (operation.critical) this.#outline(operation, y, COLOURS.ink, 1.5);
      if (operation.pinned) this.shape(frame.xOf(operation.start), y, PIN_SHAPE, COLOURS.ink, COLOURS.paper);
    }
    context.globalAlpha = 1;
  }

  /** Draws the setup and the work as far as the machine works, and a thread through the pauses. */
  #paintBar(operation, y) {
    const { frame, view, barHeight } = this;
    const { job, machine, setupStart, start, end } = operation;
    const colour = PALETTE[view.colouring.index(operation) % PALETTE.length];
    if ((start - view.startOf(operation)) * frame.scale > 0.5) {
      eachWorkingPiece(machine, setupStart, start,
        (from, to) => this.#stretch(from, to, y + barHeight / 3, barHeight / 3, COLOURS.setup));
    }
    if (end - start > operation.work) this.#stretch(start, end, y + barHeight / 2 - 1, 2, colour);
    let [labelAt, labelRoom] = [0, 0];
    eachWorkingPiece(machine, start, end, (from, to) => {
      const x = Math.max(frame.xOf(from), frame.left - 1);
      const width = Math.min(frame.xOf(to), frame.right + 1) - x;
      if (width < 0) return;
      // A hairline of white parts neighbours of one colour.
      this.rect(x, y, width > 4 ? width - 1 : width, barHeight, colour);
      if (job.late > 0 && !view.jobRows) this.rect(x, y + barHeight + 1, width, 2, COLOURS.late);
      if (width > labelRoom) [labelAt, labelRoom] = [x + width / 2, width];
    });
    if (labelRoom < 9 || barHeight < 10) return;
    const label = barLabel(view.jobRows ? machine : job, operation, labelRoom - 4);
    if (label) this.text(label, labelAt, y + barHeight / 2 + 0.5, COLOURS.ink, { font: BAR_FONT });
  }

  /** Threads a job's bars, which may lie far apart. */
  #paintLeadTime({ operations, completion }, y) {
    this.#stretch(operations[0].start, completion, y + this.frame.rowHeight / 2 - 1, 2, COLOURS.grid);
  }

  #paintLateness(job, y) {
    if (job.due === undefined) return;
    const { rowHeight } = this.frame;
    this.context.globalAlpha = this.view.stressesJob(job) ? 1 : FADED;
    if (job.late > 0) this.#stretch(job.due, job.completion, y + rowHeight - this.inset + 1, 2, COLOURS.late);
    this.#paintDueDate(job, y + rowHeight - this.inset - 1);
    this.context.globalAlpha = 1;
  }

  /** Crosses the last bar of each job that misses its deadline. On jobs' rows it also draws the deadlines. */
  #paintDeadlines() {
    const { frame, view, context } = this;
    for (const job of view.plan.jobsWithDeadlines) {
      const last = job.operations.at(-1);
      const row = view.rowOf(last);
      if (!(row >= frame.firstRow && row < frame.endRow)) continue;
      context.globalAlpha = view.stressesJob(job) ? 1 : FADED;
      if (view.jobRows) this.rect(frame.xOf(job.deadline) - 1, frame.rowTop(row) + 1, 2, frame.rowHeight - 2, COLOURS.late);
      // The cross lies within the bar, since at its very end it could be the next one's.
      const x = Math.max(frame.xOf((last.start + last.end) / 2), frame.xOf(last.end) - 7);
      if (job.overrun > 0) this.shape(x, frame.rowTop(row) + this.inset + 2, OVERRUN_SHAPE, COLOURS.late, COLOURS.paper);
    }
    context.globalAlpha = 1;
  }

  /** Draws the missed due dates above the others, less any that would cover a neighbour. */
  #paintDueLane() {
    const { frame, view } = this;
    this.text("Due", frame.left - 8, AXIS_HEIGHT + DUE_LANE_HEIGHT / 2, COLOURS.muted, { align: "right" });
    const freeFrom = new Map();
    for (const job of view.jobsOnDueLane()) {
      const [x, y] = [frame.xOf(job.due), dueLaneY(job)];
      if (x < (freeFrom.get(y) ?? 0)) continue;
      this.#paintDueDate(job, y);
      freeFrom.set(y, x + DUE_SIGN_WIDTH);
    }
  }

  #paintDueDate(job, y) {
    const [fill, edge] = job.late > 0 ? [COLOURS.late, COLOURS.paper] : [COLOURS.paper, COLOURS.muted];
    this.shape(this.frame.xOf(job.due), y, DUE_SHAPE, fill, edge);
  }

  #paintRoute({ operations }) {
    const { frame, view, context } = this;
    const middle = (operation) => frame.rowTop(view.rowOf(operation) + 0.5);
    const shown = operations.filter((operation) => view.rowOf(operation) !== undefined);
    context.beginPath();
    shown.slice(1).forEach((operation, i) => {
      context.moveTo(frame.xOf(shown[i].end), middle(shown[i]));
      context.lineTo(frame.xOf(operation.start), middle(operation));
    });
    this.stroke(COLOURS.ink, 1);
  }

  #paintHover(operation) {
    const row = this.view.rowOf(operation);
    if (row !== undefined) this.#outline(operation, this.frame.rowTop(row) + this.inset, COLOURS.now, 2);
  }

  #paintFlag({ at, label, colour }) {
    const { frame, context } = this;
    const x = frame.xOf(at);
    context.beginPath();
    context.moveTo(x, AXIS_HEIGHT);
    context.lineTo(x, frame.bottom);
    this.stroke(colour, 1.5, [5, 3]);
    this.rect(x - FLAG_WIDTH / 2, AXIS_HEIGHT - 19, FLAG_WIDTH, 16, colour);
    this.text(label, x, AXIS_HEIGHT - 10.5, COLOURS.paper, { font: BAR_FONT });
  }

  #eachRow(paint) {
    const { frame } = this;
    for (let i = frame.firstRow; i < frame.endRow; i++) paint(this.view.rows[i], frame.rowTop(i), i);
  }

  /** Clips to a part of the canvas that reaches down to its bottom. */
  #within(left, top, right, paint) {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, this.frame.height - top);
    context.clip();
    paint();
    context.restore();
  }

  #outline({ machine, start, end }, y, colour, thickness) {
    const { frame, context } = this;
    eachWorkingPiece(machine, start, end, (from, to) => {
      const width = frame.xOf(to) - frame.xOf(from);
      context.beginPath();
      context.rect(frame.xOf(from), y, width, this.barHeight);
      this.stroke(colour, clamp(width / 3, 0.6, thickness));
    });
  }

  #stretch(from, to, y, height, colour) {
    const x = this.frame.xOf(from);
    this.rect(x, y, this.frame.xOf(to) - x, height, colour);
  }
}
