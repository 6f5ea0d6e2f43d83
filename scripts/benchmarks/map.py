"""How long the map takes to draw a frame of 100,000 synthetic events while it is dragged.

Chromium must be on PATH; it runs headless and without a GPU. Times are CPU times of the page's thread, from
Chromium's own counters.
"""

from playwright.sync_api import expect, sync_playwright

from scripts.benchmarks.measuring import arguments
from scripts.benchmarks.swarms import served_catalogue, write_swarms
from tests.web.chromium import launch_chromium

EVENTS, FRAMES = 100_000, 60
VIEWS = {"all events": "", "zoomed in": "?view=82,23,10"}

# Each step moves the pointer and waits for its frame. Timers are held, so the table waits as it does in a quick drag.
DRAG = """async (frames) => {
  const canvas = document.querySelector("#map canvas"), timer = window.setTimeout;
  window.setTimeout = canvas.setPointerCapture = () => 0;
  canvas.onpointerdown({ offsetX: 300, offsetY: 200 });
  for (let step = 0; step < frames; step++) {
    canvas.onpointermove({ offsetX: 305 + step, offsetY: 200 });
    await new Promise(requestAnimationFrame);
  }
  window.setTimeout = timer;
  canvas.onpointercancel();
}"""
SETTLE = """async () => {
  document.querySelector("#colour").onchange();
  await new Promise((done) => setTimeout(done, 500));
}"""


def cpu_ms(page, counters, script, *values):
    def thread_s():
        metrics = counters.send("Performance.getMetrics")["metrics"]
        return next(each["value"] for each in metrics if each["name"] == "ThreadTime")

    before_s = thread_s()
    page.evaluate(script, *values)
    return 1000 * (thread_s() - before_s)


def main():
    arguments(__doc__)
    with served_catalogue() as (folder, catalogue, url):
        catalogue("ingest", write_swarms(folder / "swarms.pha", range(1, EVENTS + 1), 0))
        with sync_playwright() as playwright:
            page = launch_chromium(playwright).new_page(viewport={"width": 1440, "height": 900})
            counters = page.context.new_cdp_session(page)
            counters.send("Performance.enable")
            for name, query in VIEWS.items():
                page.goto(url + query, timeout=120_000)
                expect(page.locator("#count")).to_contain_text(f"{EVENTS:,} events", timeout=120_000)
                frame_ms = cpu_ms(page, counters, DRAG, FRAMES) / FRAMES
                settle_ms = cpu_ms(page, counters, SETTLE)
                print(
                    f"{name} ({page.locator('#count').text_content()}): {frame_ms:.1f} ms a frame; "
                    f"{settle_ms:.0f} ms to recolour and to renew the table and timeline",
                    flush=True,
                )


if __name__ == "__main__":
    main()
