// Events per interval, stacked in the map's colours. Dragging across it chooses a period.

import { clamp, freshContext } from "./basemap.js";

const MINUTE = 60e3, HOUR = 60 * MINUTE, DAY = 24 * HOUR, YEAR = 365.25 * DAY;
const LEFT = 46, RIGHT = 14, TOP = 10, BOTTOM = 20, BAR = 7;

export class Timeline {
  constructor(canvas, times, choose) {
    this.canvas = canvas;
    this.times = times;
    const first = times.reduce((a, b) => Math.min(a, b), Infinity), last = times.reduce((a, b) => Math.max(a, b), -Infinity);
    const margin = Math.max((last - first) / 200, last === first ? HOUR : 1000);
    [this.start, this.end] = [first - margin, last + margin];
    canvas.onpointerdown = (event) => {
      this.drag = [event.offsetX, event.offsetX];
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (this.drag) { this.drag[1] = event.offsetX; this.draw(); }
    };
    canvas.onpointerup = () => {
      const [from, to] = (this.drag ?? [0, 0]).sort((a, b) => a - b);
      this.drag = null;
      if (to - from > 3 && times.length) choose(new Date(this.timeAt(from)), new Date(this.timeAt(to)));
      this.draw();
    };
  }

  get width() { return Math.max(this.canvas.clientWidth - LEFT - RIGHT, BAR); }
  timeAt(x) { return this.start + clamp((x - LEFT) / this.width, 0, 1) * (this.end - this.start); }
  share(time) { return (time - this.start) / (this.end - this.start); }

  show(indices, { legend, classes }) {
    this.legend = legend;
    this.bars = Array.from({ length: Math.floor(this.width / BAR) }, () => new Uint32Array(legend.length));
    for (const index of indices) this.bars[Math.floor(this.share(this.times[index]) * this.bars.length)][classes[index]]++;
    this.draw();
  }

  draw() {
    const context = freshContext(this.canvas), floor = this.canvas.clientHeight - BOTTOM;
    if (!this.times.length || !this.bars) return;
    const tallest = Math.max(1, ...this.bars.map((bar) => bar.reduce((a, b) => a + b)));
    const step = this.width / this.bars.length;
    this.bars.forEach((bar, place) => {
      let top = floor;
      bar.forEach((count, kind) => {
        const height = (count / tallest) * (floor - TOP);
        context.fillStyle = this.legend[kind].colour;
        context.fillRect(LEFT + place * step, (top -= height), step - 1, height);
      });
    });
    context.fillStyle = "#5b6875";
    context.fillRect(LEFT, floor, this.width, 0.6);
    context.textAlign = "right";
    context.fillText(tallest.toLocaleString("en"), LEFT - 6, TOP + 8);
    context.fillText("0", LEFT - 6, floor);
    context.textAlign = "center";
    for (const [time, label] of ticks(this.start, this.end, this.width / 110)) {
      const x = LEFT + this.share(time) * this.width, half = context.measureText(label).width / 2 + 3;
      context.fillRect(x, floor, 0.8, 4);
      context.fillText(label, clamp(x, half, this.canvas.clientWidth - half), floor + 15);
    }
    context.fillStyle = "#0b62a430";
    if (this.drag) context.fillRect(this.drag[0], 0, this.drag[1] - this.drag[0], floor);
  }
}

/** Round times with their labels: whole years or months where the span is long. */
function* ticks(start, end, most) {
  const wanted = (end - start) / most, iso = (time) => new Date(time).toISOString().replace("T", " ");
  if (wanted > 14 * DAY) {
    const months = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200].find((each) => (each * YEAR) / 12 >= wanted) ?? 6000;
    const first = new Date(start);
    for (let month = months * Math.ceil((first.getUTCFullYear() * 12 + first.getUTCMonth() + 1) / months); ; month += months) {
      const time = new Date(0).setUTCFullYear(0, month, 1);
      if (time > end) return;
      yield [time, iso(time).slice(0, months < 12 ? 7 : 4)];
    }
  }
  const step = [MINUTE, 10 * MINUTE, HOUR, 3 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY].find((each) => each >= wanted);
  for (let time = step * Math.ceil(start / step); time <= end; time += step) {
    yield [time, iso(time).slice(0, step < DAY ? 16 : 10)];
  }
}
