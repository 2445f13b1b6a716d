"""The results of "Optimal Tristance Anticodes in Certain Graphs" (Etzion, Schwartz and Vardy).

Points are tuples of integers (x, y, ...) on an infinite lattice. The models are "grid", "king"
(the paper's infinity graph) and "hex", whose point (x, y) is the Eisenstein integer x + wy.
"""

from .anticodes import Anticode, anticode
from .dispersions import dispersion
from .exhaustive import search
from .icosihexahedra import Icosihexahedron, icosihexahedron_volume
from .interleaving import interleaving_bound
from .octagons import Hexagon, Octagon
from .shapes import Shape

__all__ = [
    "Anticode",
    "Hexagon",
    "Icosihexahedron",
    "Octagon",
    "Shape",
    "anticode",
    "dispersion",
    "icosihexahedron_volume",
    "interleaving_bound",
    "search",
]
