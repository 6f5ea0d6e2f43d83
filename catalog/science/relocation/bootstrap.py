"""Errors of the events relative to their cluster, by a wild bootstrap of the linearised problem.

A pick's error is shared by all its links. Resampling links as if they were independent would understate the
errors several times over, so each residual is split into a part for each ray and a remainder.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.records.observations import Floats
from catalog.science.relocation.equations import Blocks, Equations, Freedom, damped, pull
from catalog.science.relocation.network import Network
from catalog.science.relocation.state import UNKNOWNS, Solution


@dataclass(frozen=True)
class Resampling:
    """All that a worker needs to draw samples."""

    network: Network
    solution: Solution
    seed: int

    def products(self, samples: Sequence[int]) -> Floats:
        """The sum of each event's outer products of error, (events, 4, 4), over the numbered samples."""
        network, solution = self.network, self.solution
        gradient, precision, blocks = solution.traced.gradient, solution.precision, Blocks(network)
        tie = solution.tie
        diagonal = damped(blocks.diagonal(gradient, precision), tie)
        freedom = Freedom(np.repeat(solution.kept[:, None], 4, axis=1), network.cluster, keep_centroids=True)
        equations = Equations(blocks.matrix(gradient, precision, diagonal), diagonal, freedom)
        of_ray_s, remainder_s = self._split_residuals()
        total = np.zeros(diagonal.shape)
        for sample in samples:
            random = np.random.default_rng([self.seed, sample])
            ray_s, link_s = (part * random.choice([-1, 1], len(part)) for part in (of_ray_s, remainder_s))
            noise_s = (ray_s[network.links.ray_a] - ray_s[network.links.ray_b] + link_s) / solution.softening
            # Shaking the tie as well makes what the data cannot resolve show as a large error, not as none.
            shake = np.sqrt(tie) * random.standard_normal(tie.shape)
            error = equations.solve(pull(network, gradient, precision * noise_s) + shake, 0.01, 100)
            total += error[:, :, None] * error[:, None, :]
        return total

    def _split_residuals(self) -> tuple[Floats, Floats]:
        network, precision, residual_s = self.network, self.solution.precision, self.solution.residual_s
        partners = network.per_ray(precision > 0)
        mean_s = network.per_ray(precision * residual_s, -1) / np.maximum(network.per_ray(precision), 1e-300)
        of_ray_s = mean_s * partners / (partners + 1)
        remainder_s = residual_s - of_ray_s[network.links.ray_a] + of_ray_s[network.links.ray_b]
        # Residuals are smaller than errors, by what the station's common term and the event's move took up.
        rays = network.per_event(partners > 0)
        restored = (rays / np.maximum(rays - UNKNOWNS, 1))[network.rays.event]
        return of_ray_s * np.sqrt(restored * (partners + 1) / np.maximum(partners, 1)), remainder_s
