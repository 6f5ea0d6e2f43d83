// The layer of epicentres. A crowd is stamped straight into pixels, which keeps panning smooth.

import { clamp, element, northing } from "./basemap.js";

const CROWD = 3000;

export class Epicentres {
  shown = new Uint32Array(0); // the events in view, smallest first
  sheet = element("canvas");

  constructor(events, describe) {
    this.events = events;
    this.describe = describe;
    this.northings = Float64Array.from(events.latitude, northing);
    const located = [...events.latitude.keys()].filter((index) => events.latitude[index] !== null);
    const known = Float64Array.from(events.magnitude.filter((magnitude) => magnitude !== null)).sort();
    const small = known[Math.floor(known.length / 10)] ?? 0;
    const radius = (magnitude) => (magnitude === null ? 3 : clamp(2.6 * 1.5 ** (magnitude - small), 2, 14));
    this.radii = Float32Array.from(events.magnitude, radius);
    this.order = Uint32Array.from(located.sort((a, b) => this.radii[a] - this.radii[b]));
    this.xs = new Float32Array(events.event.length);
    this.ys = new Float32Array(events.event.length);
  }

  place(map) {
    const { xs, ys, northings, order } = this, longitudes = this.events.longitude;
    const shown = new Uint32Array(order.length);
    let count = 0;
    for (const index of order) {
      const x = (xs[index] = map.x(longitudes[index])), y = (ys[index] = map.y(northings[index]));
      if (x >= 0 && y >= 0 && x <= map.width && y <= map.height) shown[count++] = index;
    }
    this.shown = shown.subarray(0, count);
  }

  draw(context, map) {
    this.place(map);
    if (this.shown.length > CROWD) return this.stamp(context, map);
    const { legend, classes } = this.colouring;
    context.strokeStyle = "#1c273399";
    context.lineWidth = 0.6;
    for (const index of this.shown) {
      context.beginPath();
      context.arc(this.xs[index], this.ys[index], this.radii[index], 0, 2 * Math.PI);
      context.fillStyle = `${legend[classes[index]].colour}d0`;
      context.fill();
      context.stroke();
    }
  }

  stamp(context, map) {
    const { width, height } = map.canvas, { legend, classes } = this.colouring;
    if (this.image?.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      Object.assign(this.sheet, { width, height });
    }
    const pixels = new Uint32Array(this.image.data.buffer).fill(0);
    const fills = legend.map(({ colour }) => pixel(colour, 1)), rims = legend.map(({ colour }) => pixel(colour, 0.6));
    const shrink = devicePixelRatio * clamp((CROWD / this.shown.length) ** 0.25, 0.45, 0.85);
    for (const index of this.shown) {
      const x = Math.round(this.xs[index] * devicePixelRatio), y = Math.round(this.ys[index] * devicePixelRatio);
      const radius = this.radii[index] * shrink, rimmed = radius > 2.5;
      if (rimmed) disc(pixels, width, height, x, y, radius, rims[classes[index]]);
      disc(pixels, width, height, x, y, rimmed ? radius - 1 : radius, fills[classes[index]]);
    }
    this.sheet.getContext("2d").putImageData(this.image, 0, 0);
    context.drawImage(this.sheet, 0, 0, map.width, map.height);
  }

  find(x, y) {
    const under = (index) => {
      const reach = Math.max(this.radii[index], 4);
      return Math.abs(this.xs[index] - x) < reach && Math.abs(this.ys[index] - y) < reach;
    };
    const away = (index) => Math.hypot(this.xs[index] - x, this.ys[index] - y);
    const near = this.shown.filter(under);
    return near.length ? this.describe(near.reduce((a, b) => (away(b) <= away(a) ? b : a))) : null;
  }
}

function pixel(colour, brightness) {
  const channel = (at) => brightness * parseInt(colour.slice(at, at + 2), 16);
  return new Uint32Array(Uint8Array.of(channel(1), channel(3), channel(5), 230).buffer)[0];
}

function disc(pixels, width, height, x, y, radius, value) {
  const reach = Math.floor(radius);
  for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
    const half = Math.floor(Math.sqrt(radius * radius - (row - y) * (row - y)));
    const last = row * width + Math.min(x + half, width - 1);
    for (let at = row * width + Math.max(x - half, 0); at <= last; at++) pixels[at] = value;
  }
}
