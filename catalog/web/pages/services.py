"""How to use the FDSN services."""

from fastapi import APIRouter, Request
from starlette.responses import Response

from catalog.web.fdsn import event, station
from catalog.web.visit import visiting

router = APIRouter()


@router.get("/services")
def services(request: Request) -> Response:
    with visiting(request) as visit:
        described = {
            "event": (event.PARAMETERS, f"{event.MOST_EVENTS:,} events"),
            "station": (station.PARAMETERS, f"{station.MOST_EPOCHS:,} station epochs"),
        }
        return visit.render("services.html", services=described, base=str(request.base_url).rstrip("/"))
