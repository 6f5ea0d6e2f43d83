// How events are coloured: each scheme gives a legend, and for every event an index into it.

const UNKNOWN = "#9aa5af";
const DEPTHS = ["#d7301f", "#f58634", "#f2c230", "#4fae73", "#2b83ba", "#5e3c99"];
const NAMES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#5e3c99", "#8c6d31"];
// The first of these that leaves few events below its last step is used.
const DEPTH_STEPS_KM = [[2, 4, 6, 8, 10], [5, 10, 15, 20, 30], [10, 20, 35, 70, 150], [15, 35, 70, 150, 300]];

export function colourBy(events, scheme) {
  return scheme === "depth" ? byDepth(events.depth_km) : byName(events[scheme]);
}

function byDepth(depths) {
  const deeper = (km) => depths.reduce((count, depth) => count + (depth >= km), 0);
  const steps = DEPTH_STEPS_KM.find((each) => deeper(each.at(-1)) < 0.1 * depths.length) ?? DEPTH_STEPS_KM.at(-1);
  const labels = [...steps.map((km, i) => (i ? `${steps[i - 1]}–${km} km` : `under ${km} km`)), `${steps.at(-1)} km or more`];
  const classOf = (depth) => (depth === null ? labels.length : steps.filter((km) => depth >= km).length);
  return withCounts([...labels, "no depth"], [...DEPTHS, UNKNOWN], Uint8Array.from(depths, classOf));
}

function byName(names) {
  const counts = new Map();
  for (const name of names) if (name !== null) counts.set(name, (counts.get(name) ?? 0) + 1);
  const common = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, NAMES.length);
  const places = new Map(common.map((name, place) => [name, place]));
  const classes = Uint8Array.from(names, (name) => places.get(name) ?? common.length + (name === null));
  return withCounts([...common, "others", "not stated"], [...NAMES.slice(0, common.length), "#4a5560", UNKNOWN], classes);
}

function withCounts(labels, colours, classes) {
  const legend = labels.map((label, index) => ({ label, colour: colours[index], count: 0 }));
  for (const index of classes) legend[index].count++;
  return { legend, classes };
}
