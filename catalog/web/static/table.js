// The table of events: sorted by any column, a page at a time.

import { element } from "./basemap.js";

const PAGE = 50;
export const spellTime = (time) => new Date(time).toISOString().slice(0, 21).replace("T", " ");
const fixed = (digits) => (value) => value.toFixed(digits);
const COLUMNS = [
  ["event", "Event", String], ["time", "Time, UTC", spellTime], ["latitude", "Latitude", fixed(3), "number"],
  ["longitude", "Longitude", fixed(3), "number"], ["depth_km", "Depth, km", fixed(1), "number"],
  ["magnitude", "Magnitude", fixed(1), "number"], ["magnitude_type", "Type", String], ["agency", "Agency", String],
  ["model", "Model", String], ["region", "Region", String],
];

export class EventTable {
  column = "time";
  descending = true;
  first = 0;

  constructor(holder, events, linkTo) {
    Object.assign(this, { holder, events, linkTo });
    holder.querySelector(".earlier").onclick = () => this.turnTo(this.first - PAGE);
    holder.querySelector(".later").onclick = () => this.turnTo(this.first + PAGE);
  }

  show(indices) {
    const values = this.events[this.column], sign = this.descending ? -1 : 1;
    const unknownLast = (a, b) => (a === null) - (b === null) || sign * ((a > b) - (a < b));
    this.indices = Uint32Array.from(indices).sort((a, b) => unknownLast(values[a], values[b]));
    this.holder.querySelector("thead").replaceChildren(element("tr", {}, ...COLUMNS.map((each) => this.heading(each))));
    this.turnTo(0);
  }

  heading([name, title, , className = ""]) {
    const onclick = () => {
      this.descending = name !== this.column || !this.descending;
      this.column = name;
      this.show(this.indices);
    };
    const cell = element("th", { className }, element("button", { type: "button", onclick }, title));
    if (name === this.column) cell.setAttribute("aria-sort", this.descending ? "descending" : "ascending");
    return cell;
  }

  turnTo(first) {
    const page = [...this.indices.subarray(first, first + PAGE)], last = first + page.length;
    this.first = first;
    this.holder.querySelector("tbody").replaceChildren(...page.map((index) => this.row(index)));
    this.holder.querySelector(".rows").textContent = page.length ? `${first + 1}–${last}` : "";
    this.holder.querySelector(".earlier").disabled = first === 0;
    this.holder.querySelector(".later").disabled = last >= this.indices.length;
  }

  row(index) {
    const cells = COLUMNS.map(([name, , spell, className = ""]) => {
      const value = this.events[name][index], text = value === null ? "" : spell(value);
      return element("td", { className }, name === "event" ? element("a", { href: this.linkTo(index) }, text) : text);
    });
    return element("tr", {}, ...cells);
  }
}
