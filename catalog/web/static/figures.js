// A run's figures, asked for one at a time. One that the run has nothing for is taken off the page.

import { element } from "./basemap.js";

for (const figure of document.querySelectorAll("[data-figure]")) {
  const href = figure.dataset.figure, answer = await fetch(href), waiting = figure.firstElementChild;
  if (answer.status === 204) figure.remove();
  else if (!answer.ok) waiting.textContent = await answer.text();
  else {
    const image = element("img", { src: URL.createObjectURL(await answer.blob()), alt: figure.lastElementChild.textContent });
    waiting.replaceWith(element("a", { href }, image));
  }
}
