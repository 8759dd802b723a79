"""Where the vertices of a small graph are drawn. They never move during a run."""

import numpy as np
from numpy.typing import NDArray

from engine.events import Link
from explorer.model.run import Run

Positions = dict[str, tuple[float, float]]


def stable_positions(run: Run) -> Positions:
    if "positions" not in run.memo:
        header = run.timeline.header
        links = [(s.u, s.v) for s in run.timeline.chunks[0].steps() if isinstance(s, Link)]
        # In the end a changing graph has had every edge, so only its early ones pull.
        edges = [*header.edges, *links[: 2 * len(header.vertices)]]
        run.memo["positions"] = _by_stress(header.vertices, edges)
    positions: Positions = run.memo["positions"]
    return positions


def _by_stress(vertices: tuple[str, ...], edges: list[tuple[str, str]]) -> Positions:
    """Stress majorisation: distances on the page follow distances in the graph."""
    count, index = len(vertices), {name: number for number, name in enumerate(vertices)}
    if count < 2:
        return dict.fromkeys(vertices, (0.5, 0.5))
    distance = np.full((count, count), np.inf)
    for u, v in edges:
        if u in index and v in index:
            distance[index[u], index[v]] = distance[index[v], index[u]] = 1
    np.fill_diagonal(distance, 0)
    for via in range(count):
        distance = np.minimum(distance, distance[:, via, None] + distance[via])
    connected = np.isfinite(distance)
    distance[~connected] = 0.7 * distance[connected].max() + 1
    weight = 1 / np.maximum(distance, 1) ** 2 - np.eye(count)

    angle = np.arange(count) * 2.399963  # a sunflower: an even start that needs no randomness
    points = np.sqrt(np.arange(count) + 1)[:, None] * np.stack([np.cos(angle), np.sin(angle)], 1)
    for _ in range(150):
        offset = points[:, None] - points
        length = np.maximum(np.linalg.norm(offset, axis=2), 1e-9)
        wanted = points + offset * (distance / length)[:, :, None]
        points = (points + (weight[:, :, None] * wanted).sum(1) / weight.sum(1)[:, None]) / 2

    points -= points.mean(0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # the long way across
    extent = np.maximum(np.ptp(points, axis=0), 1.0)
    points = 0.5 + (points - (points.max(0) + points.min(0)) / 2) / extent
    points = _spread(points)
    return {name: (float(x), float(y)) for name, (x, y) in zip(vertices, points, strict=True)}


def _spread(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Push apart vertices that would touch on a panel twice as wide as it is high."""
    panel = np.array([2.0, 1.0])
    points, room = points * panel, min(0.3, 1.25 / np.sqrt(len(points)))
    for _ in range(80):
        offset = points[:, None] - points
        length = np.maximum(np.linalg.norm(offset, axis=2), 1e-9)
        push = offset * (np.maximum(0, room - length) / length)[:, :, None]
        points = np.clip(points + 0.3 * push.sum(1), 0, panel)
    return np.asarray(points / panel)
