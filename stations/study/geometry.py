"""Where a station's antennas stand and transmit, given its measures: its points and its keep-out areas."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from stations.exposure.beam import outline_of
from stations.exposure.contributions import SiteSources
from stations.exposure.emitter import Emitter
from stations.exposure.keep_out import KeepOut
from stations.exposure.limits import Tier
from stations.exposure.mute_sectors import unmuted
from stations.exposure.pointing import Pointing
from stations.exposure.points import PointInputs, Source, evaluate_point
from stations.exposure.site_keep_out import Reach, reach_of

from .measures import Measures
from .records import AntennaStudy, PointStudy, Study


def transmitting(antenna: AntennaStudy, measures: Measures) -> tuple[Pointing, ...]:
    """The pointing less the mute sectors. Sectors that would leave nothing are not believed."""
    pointing = antenna.result.pointing
    return unmuted(pointing, measures.sectors) or (pointing,)


def emitter_of(antenna: AntennaStudy, measures: Measures) -> Emitter:
    return replace(Emitter.of(antenna.inputs, antenna.result), transmitting=transmitting(antenna, measures))


def sources_of(study: Study) -> list[Source]:
    return [Source(each.inputs, each.result, transmitting(each, study.measures_of(each))) for each in study.antennas]


def site_sources(study: Study) -> SiteSources:
    return SiteSources(sources_of(study), separate=not study.antennas_add)


def with_evaluated_points(study: Study) -> Study:
    if not study.points:
        return study
    sources = site_sources(study)
    return replace(study, points=tuple(replace(each, result=sources.result_at(each.inputs)) for each in study.points))


def with_points(study: Study, points: Iterable[PointInputs]) -> Study:
    """For a station that is not stored."""
    numbered = (PointStudy(number, each, evaluate_point(each, [])) for number, each in enumerate(points, 1))
    return with_evaluated_points(replace(study, points=tuple(numbered)))


def with_applied_measures(study: Study, measures: Measures, antenna_ids: Collection[int]) -> Study:
    each_antenna = [measures if each.id in antenna_ids else study.measures_of(each) for each in study.antennas]
    return with_evaluated_points(study.with_measures(each_antenna))


def keep_out_reaches(study: Study, tier: Tier) -> list[Reach]:
    emitters = [(each, emitter_of(each, study.measures_of(each))) for each in study.antennas]
    reaches = []
    for antenna, emitter in emitters:
        others = [each for other, each in emitters if study.adds_to(antenna, other)]
        # Each search errs a little on the large side. The occupational area lies within the public one.
        own, public = (reach_of(emitter, others, each) for each in (tier, Tier.PUBLIC))
        reaches.append(Reach(min(own.around_m, public.around_m), min(own.front_m, public.front_m)))
    return reaches


def keep_out_areas(study: Study, tier: Tier) -> list[KeepOut]:
    """Each antenna's part of the keep-out area, in order, with its level taken to go on forever."""
    outlines = (outline_of(each.inputs) for each in study.antennas)
    reaches = zip(keep_out_reaches(study, tier), outlines, strict=True)
    return [KeepOut.of(reach, outline.size_m if outline else 0.0) for reach, outline in reaches]
