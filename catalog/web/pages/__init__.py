"""The pages. Each calls the workflow that its command calls, and lays the answer out."""

from catalog.web.pages import conflicts, events, explorer, history, models, runs, services, sources, stations

ROUTERS = tuple(
    module.router
    for module in (explorer, events, stations, conflicts, models, runs, history, sources, services)
)
