"""A run as a GIF: its opening phase by phase, slowly enough to read, and then a time-lapse."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
from PIL import Image

from swarm.export.pictures.slide import Slide
from swarm.export.request import Exportable, Progress
from swarm.film.building import Json
from swarm.film.terrain import with_terrain_at

MAX_LAPSE_PICTURES = 60

_DPI = 60
_MAX_SHORT_RUN_FRAMES = 30  # a run this short is shown in full
_OPENING_ITERATIONS = 2
_READING_MS, _LAPSE_MS, _CLOSING_MS = 2000, 160, 3000
_PALETTE_SAMPLES = 6


@dataclass(frozen=True)
class PlannedPicture:
    frames: tuple[int, ...]  # one for each film
    note: str | None = None  # set only in a time-lapse: the caption that says how often a picture is taken


def plan_pictures(request: Exportable) -> list[PlannedPicture]:
    """Choose the frames that the GIF shows.

    A short run is shown in full. A longer one shows every phase of its opening iterations, then a time-lapse. A
    comparison shows its start, then a time-lapse.
    """
    films = request.films
    if len(films) > 1:
        return [PlannedPicture((0,) * len(films)), *_time_lapse(films, request.payload()["clock"], 0)]
    iteration = films[0]["frames"]["iteration"]
    if len(iteration) <= _MAX_SHORT_RUN_FRAMES or iteration[-1] <= _OPENING_ITERATIONS:
        return [PlannedPicture((frame,)) for frame in range(len(iteration))]
    opening = [PlannedPicture((int(frame),)) for frame in np.flatnonzero(iteration <= _OPENING_ITERATIONS)]
    return opening + _time_lapse(films, "iterations", _OPENING_ITERATIONS)


def _time_lapse(films: list[Json], clock: str, start: int) -> list[PlannedPicture]:
    """Plan a limited number of evenly spaced pictures, from after `start` to the end of the longest film.

    Time is counted by `clock`, which is "iterations" or "evaluations".
    """
    times = [film["frames"]["iteration" if clock == "iterations" else clock] for film in films]
    start, end = max(start, *(int(time[0]) for time in times)), max(int(time[-1]) for time in times)
    min_interval = 1 if clock == "iterations" else films[0]["frames"]["x"].shape[1]
    interval = min_interval * max(1, -(-(end - start) // (MAX_LAPSE_PICTURES * min_interval)))
    pace = clock.removesuffix("s") if interval == 1 else f"{interval:,} {clock}"
    note = f"One picture every {pace}. The phases in between are left out."
    return [
        PlannedPicture(tuple(int(np.searchsorted(time, now, side="right")) - 1 for time in times), note)
        for now in [*range(start + interval, end, interval), end]
    ]


def render_gif(request: Exportable, progress: Progress) -> bytes:
    planned, pictures = plan_pictures(request), []
    for picture in _render_pictures(request, planned):
        pictures.append(picture)
        progress(len(pictures), len(planned))
    # With one palette and no dithering, the terrain is the same in every picture and is stored once.
    palette = _palette(pictures)
    for index, picture in enumerate(pictures):
        pictures[index] = picture.quantize(palette=palette, dither=Image.Dither.NONE)
    durations = [_LAPSE_MS if plan.note else _READING_MS for plan in planned[:-1]] + [_CLOSING_MS]
    file = io.BytesIO()
    pictures[0].save(file, "GIF", save_all=True, append_images=pictures[1:], duration=durations, loop=0, optimize=True)
    return file.getvalue()


def _render_pictures(request: Exportable, planned: list[PlannedPicture]) -> Iterator[Image.Image]:
    """Yield an image for each planned picture, drawing the terrain afresh only when the optimum moves."""

    def terrain_key(plan: PlannedPicture) -> list[int]:
        """Return a value that changes whenever the optimum of any film has moved."""
        return [shown.get("stale", 0) for shown in map(with_terrain_at, request.films, plan.frames)]

    for _, plans in groupby(planned, terrain_key):
        yield from _render_on_one_terrain(request, list(plans))


def _render_on_one_terrain(request: Exportable, planned: list[PlannedPicture]) -> Iterator[Image.Image]:
    """Yield an image for each planned picture. They share a terrain, so the background is drawn only once."""
    slide = Slide(request, _DPI, planned[0].frames)
    canvas = slide.canvas
    raster: Any = canvas.raster
    canvas.draw_all()
    background = raster.copy_from_bbox(canvas.figure.bbox)
    labelled, note = background, None
    for plan in planned:
        # Text is the slowest thing to draw, and most of a time-lapse's stays the same.
        if plan.note is None or plan.note != note:
            raster.restore_region(background)
            slide.draw_labels(plan.frames, plan.note)
            canvas.flush()
            labelled, note = raster.copy_from_bbox(canvas.figure.bbox), plan.note
        raster.restore_region(labelled)
        slide.draw_swarms(plan.frames, with_phase_marks=plan.note is None)
        canvas.flush()
        yield Image.fromarray(np.asarray(raster.buffer_rgba())).convert("RGB")


def _palette(pictures: list[Image.Image]) -> Image.Image:
    """Return one GIF palette for all the pictures, from a sample of them.

    Each colour is weighted by the square root of its area, or the terrain would leave no colours for the creatures.
    """
    samples = np.concatenate([np.asarray(each)[::2, ::2] for each in [*pictures[:_PALETTE_SAMPLES], pictures[-1]]])
    found: Any = Image.fromarray(samples).getcolors(samples.size)
    counts, colours = zip(*found, strict=True)
    weighted = np.repeat(np.array(colours, np.uint8), np.sqrt(counts).astype(int), axis=0)
    # Median cut shades the terrain smoothly; maximum coverage keeps rare hues, such as the star's.
    entries: list[int] = []
    for method, count in ((Image.Quantize.MEDIANCUT, 191), (Image.Quantize.MAXCOVERAGE, 64)):  # and 1 for "unchanged"
        entries += (Image.fromarray(weighted[None]).quantize(count, method).getpalette() or [])[: 3 * count]
    palette = Image.new("P", (1, 1))
    palette.putpalette(entries)
    return palette
