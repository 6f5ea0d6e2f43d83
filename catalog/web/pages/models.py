"""The list of models, and one model."""

from fastapi import APIRouter, Request
from starlette.responses import Response

from catalog.records.results import Row
from catalog.web.charts import profile_chart
from catalog.web.visit import visiting
from catalog.workflows.models.describe import list_models, show_model

router = APIRouter()


@router.get("/models")
def models(request: Request) -> Response:
    with visiting(request) as visit:
        return visit.render(
            "models.html",
            models=list_models(visit.session),
            model_link=lambda row: visit.link(f"/models/{row['name']}@{row['version']}"),
        )


@router.get("/models/{reference}")
def model(request: Request, reference: str) -> Response:
    with visiting(request) as visit:
        shown = show_model(visit.session, reference)
        lines = {name: _profile(shown["layers"], name.lower()) for name in ("Vp", "Vs")}
        return visit.render("model.html", model=shown, profile=profile_chart(lines))


def _profile(layers: list[Row], wave: str) -> list[tuple[float, float]]:
    """The last layer is drawn a fifth as thick as all above it, but not past the Earth's centre."""
    tops = [layer["top_km"] for layer in layers]
    bottoms = [*tops[1:], min(tops[-1] + max((tops[-1] - tops[0]) / 5, 5), 6371)]
    return [
        (layer[f"{wave}_km_s"] + layer[f"{wave}_gradient_per_s"] * (depth - layer["top_km"]), depth)
        for layer, bottom in zip(layers, bottoms, strict=True)
        for depth in (layer["top_km"], bottom)
    ]
