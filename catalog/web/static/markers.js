// The maps within pages: a few origins with their ellipses, or stations, given in `data-markers`.

import { BaseMap, element, northing } from "./basemap.js";

const MOST_LABELS = 60;
const LONE_SPAN_KM = 300; // a single point is shown with its surroundings

class Markers {
  wheelNeedsControl = true;
  placed = [];

  constructor(markers) { this.markers = markers; }

  draw(context, map) {
    this.placed = this.markers
      .map((marker) => ({ marker, x: map.x(marker.longitude), y: map.y(northing(marker.latitude)) }));
    for (const each of this.placed) drawEllipse(context, each, map.pixelsPerKm(each.marker.latitude));
    this.placed = this.placed.filter(({ x, y }) => x > 0 && y > 0 && x < map.width && y < map.height);
    for (const each of this.placed) drawSymbol(context, each);
    if (this.placed.length <= MOST_LABELS) drawLabels(context, this.placed);
  }

  find(x, y) {
    return this.placed.findLast((each) => Math.hypot(each.x - x, each.y - y) < 8)?.marker ?? null;
  }
}

function drawEllipse(context, { marker, x, y }, pixelsPerKm) {
  if (!marker.ellipse) return;
  const [major, minor, azimuth] = marker.ellipse;
  context.beginPath();
  context.ellipse(x, y, major * pixelsPerKm, minor * pixelsPerKm, (azimuth - 90) * Math.PI / 180, 0, 2 * Math.PI);
  context.fillStyle = `${marker.colour}1a`;
  context.strokeStyle = marker.colour;
  context.lineWidth = 1.3;
  context.fill();
  context.stroke();
}

function drawSymbol(context, { marker, x, y }) {
  context.beginPath();
  if (marker.station) for (const [right, down] of [[0, -7], [6, 4], [-6, 4]]) context.lineTo(x + right, y + down);
  else context.arc(x, y, 5.5, 0, 2 * Math.PI);
  context.closePath();
  context.fillStyle = marker.colour;
  context.strokeStyle = "#fff";
  context.lineWidth = 1.2;
  context.fill();
  context.stroke();
}

/** The markers drawn on top are labelled first; a label that would cover another is left out. */
function drawLabels(context, placed) {
  const taken = [];
  context.fillStyle = "#1c2733";
  for (const { marker, x, y } of placed.toReversed()) {
    const text = marker.label.split("\n")[0], right = x + context.measureText(text).width + 10;
    if (taken.some((other) => x < other.right && right > other.x && Math.abs(y - other.y) < 12)) continue;
    taken.push({ x, y, right });
    context.fillText(text, x + 9, y + 4);
  }
}

/** Latitude and longitude of two corners of a box about a marker and its ellipse. */
function corners({ latitude, longitude, ellipse }) {
  const up = Math.min(ellipse?.[0] ?? 0, LONE_SPAN_KM) / 111, across = up / Math.max(Math.cos(latitude * Math.PI / 180), 0.1);
  return [[latitude - up, longitude - across], [latitude + up, longitude + across]];
}

function show(holder) {
  const markers = JSON.parse(holder.dataset.markers), map = new BaseMap(holder, new Markers(markers));
  const fit = (chosen) => {
    const places = chosen.flatMap(corners), spread = new Set(places.map(String)).size > 1;
    const leastKm = spread ? holder.dataset.leastKm : LONE_SPAN_KM, filled = chosen.length > 5 ? 0.85 : 0.55;
    map.fit(places.map(([north]) => north), places.map(([, east]) => east), leastKm, filled);
  };
  const origins = markers.filter((each) => !each.station);
  fit(origins.length ? origins : markers);
  if (origins.length && origins.length < markers.length) {
    const button = (text, chosen) => element("button", { type: "button", onclick: () => fit(chosen) }, text);
    holder.append(element("div", { className: "legend row" }, button("Origins", origins), button("Stations", markers)));
  }
}

document.querySelectorAll("[data-markers]").forEach(show);
