"""The velocity models that every catalogue knows by name."""

from catalog.records.models import Layer, NamedModel, VelocityModel

_ASSUMED = "The paper gives no Vp/Vs; 1.75 is assumed."

# Layer tops in km, Vp in km/s, Vp/Vs, the index of the layer under the Conrad, and the source.
_NORTH_EAST_INDIA = {
    "gupta1982": (
        (0, 1, 25, 45, 65),
        (4.0, 6.0, 6.7, 8.1, 8.3),
        1.75,
        2,
        "North-east India: Gupta, Singh, Dutta & Saikia (1982), from Table 2 of Sitaram et al. (1990).",
    ),
    "sitaram1990": (
        (0, 2, 22, 41, 65),
        (4.0, 5.97, 6.53, 7.82, 8.3),
        1.75,
        2,
        f"North-east India: Sitaram, John, Rao & Saikia (1990), Table 5. {_ASSUMED}",
    ),
    "tandon1954": (
        (0, 24.8, 46.3),
        (5.58, 6.55, 7.91),
        1.75,
        1,
        f"North-east India: Tandon (1954), from Tables 4 and 6 of Sitaram et al. (1990). {_ASSUMED}",
    ),
    "umadevi2009": (
        (0, 25, 45),
        (6.0, 6.7, 8.1),
        1.70,
        1,
        "North-east India: Uma Devi, Rao & Kumar (2009), Table 2.",
    ),
}

_GLOBAL = {
    "ak135": "Global: Kennett, Engdahl & Buland (1995), as ObsPy's TauP gives it.",
    "iasp91": "Global: Kennett & Engdahl (1991), as ObsPy's TauP gives it.",
    "jb": "Global: the velocities behind the tables of Jeffreys & Bullen (1940), as ObsPy's TauP gives them.",
}

GLOBAL_NAMES = tuple(_GLOBAL)
BUILTIN_NAMES = (*_NORTH_EAST_INDIA, *GLOBAL_NAMES)


def builtin_note(name: str) -> str:
    """Where a built-in model comes from."""
    return _GLOBAL.get(name) or _NORTH_EAST_INDIA[name][-1]


def builtin_model(name: str) -> NamedModel | None:
    """The built-in model of that name, if there is one. A global one loads ObsPy, which takes a second."""
    if name in _GLOBAL:
        from catalog.science.global_models import global_model

        return NamedModel(global_model(name), name, _GLOBAL[name])
    if name not in _NORTH_EAST_INDIA:
        return None
    tops_km, speeds_km_s, vp_vs, conrad, note = _NORTH_EAST_INDIA[name]
    interfaces = {conrad: "conrad", conrad + 1: "moho"}
    layers = tuple(
        Layer(float(top_km), vp, vp / vp_vs, interfaces.get(index))
        for index, (top_km, vp) in enumerate(zip(tops_km, speeds_km_s, strict=True))
    )
    return NamedModel(VelocityModel(layers), name, note)
