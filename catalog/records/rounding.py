"""Numbers rounded for people, as their column's name suggests."""

DECIMALS_BY_ENDING = {
    "_s_km": 4,
    "_per_s": 4,
    "vp_vs": 3,
    "vp_vs_limit": 3,
    "_s_per_deg": 3,
    "latitude": 4,
    "longitude": 4,
    "_deg": 1,
    "_km": 2,
    "_km_s": 3,
    "_s": 3,
    "_m": 0,
    "magnitude": 1,
}


def rounded(name: str, value: float) -> str:
    decimals = next((count for ending, count in DECIMALS_BY_ENDING.items() if name.endswith(ending)), None)
    if decimals is None:
        return f"{value:.5g}" if abs(value) < 1e4 else f"{value:.0f}"
    return f"{round(value, decimals) + 0.0:.{decimals}f}"
