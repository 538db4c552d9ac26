"""A site's plan as labeled lines of text, for showing what changed."""

from collections.abc import Sequence

from stations.exposure.description import inputs_of
from stations.exposure.display import entered_length, plain
from stations.study.plan.description import outline_text
from stations.study.plan.records import Backdrop, Building, Corner, Fence, SitePlan
from stations.typed.values import show_value


def _describe_corners(subject: str, corners: Sequence[Corner]) -> dict[str, str]:
    return {f"{subject}, corners (m east, north)": corners_text(corners)}


def corners_text(corners: Sequence[Corner]) -> str:
    """
    >>> corners_text([(0, 0), (12.5, 0), (12.5, -8)])
    '0, 0; 12.5, 0; 12.5, -8'
    """
    return "; ".join(f"{east_m:.9g}, {north_m:.9g}" for east_m, north_m in corners)


def describe_shapes(plan: SitePlan) -> dict[str, str]:
    values = {}
    for fence in plan.fences:
        roof = plan.building_of(fence)
        values[f"Fence {fence.name}, stands on"] = f"The roof of {roof.name}" if roof else "The ground"
        values |= _describe_corners(f"Fence {fence.name}", fence.corners)
    for building in plan.buildings:
        values |= {
            f"Building {building.name}, {spec.label.lower()}": show_value(spec, getattr(building, name))
            for name, spec in inputs_of(Building).items()
            if name != "name"
        }
        values |= _describe_corners(f"Building {building.name}", building.corners)
    return values


def shape_summary(shape: Fence | Building) -> str:
    outline = outline_text(shape.corners)
    if isinstance(shape, Fence):
        return outline
    who = f"on the roof, {shape.roof_access.label.lower()}; inside, {shape.inside_access.label.lower()}"
    return f"{entered_length(shape.height_m)} high, with {outline}; {who}"


def describe_backdrop(backdrop: Backdrop | None) -> dict[str, str]:
    if backdrop is None:
        return {}
    values = {"Plan image": f"{backdrop.file_name} (SHA-256 {backdrop.sha256[:8]})"}
    if backdrop.meters_per_px is not None:
        across_px, down_px = backdrop.origin_px
        values |= {
            "Plan image, width": f"{plain(backdrop.width_px * backdrop.meters_per_px)} m",
            "Plan image, reference point": f"{plain(across_px)} pixels across, {plain(down_px)} down",
            "Plan image, bearing of its top": f"{plain(backdrop.top_bearing_deg)}°",
        }
    return values
