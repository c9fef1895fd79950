"""Maximum weighted induced forests and trees, proven optimal.

The names in ``__all__`` are the whole public interface. Each is imported on first use, so that
``mwif --help`` does not wait for numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mwif.version import __version__ as __version__

if TYPE_CHECKING:
    from mwif.analysis.explanation import Explanation, Obstacle, explain
    from mwif.analysis.optima import Optima, optima
    from mwif.analysis.profile import PortState, Profile, profile
    from mwif.building.faces import flip, stellate
    from mwif.building.gluing import glue
    from mwif.catalogue import ENGINES, METHODS, MODELS, PROBLEMS
    from mwif.certificates.verifying import Verdict, save_checker, verify
    from mwif.core.result import Progress, Result
    from mwif.errors import Doubt, InputError
    from mwif.formats.loading import Loaded, load, parse, read, read_weights
    from mwif.formats.registry import FORMATS
    from mwif.formats.writing import to_graph6, write
    from mwif.generators import generate
    from mwif.generators.families import FAMILIES
    from mwif.kernels.compiling import prepare
    from mwif.layouts.choice import layout
    from mwif.models import model
    from mwif.quoting import spreadsheet_text
    from mwif.solving import solve
    from mwif.studies.gadget_search.glued import GluedGraph
    from mwif.studies.gadget_search.search import GadgetResult, gadgets
    from mwif.studies.hunting.condition import Condition
    from mwif.studies.hunting.findings import Finding, best, hunt
    from mwif.studies.hunting.shrinking import shrink
    from mwif.wildcards import expand_wildcards

__all__ = [
    "ENGINES",
    "FAMILIES",
    "FORMATS",
    "METHODS",
    "MODELS",
    "PROBLEMS",
    "Condition",
    "Doubt",
    "Explanation",
    "Finding",
    "GadgetResult",
    "GluedGraph",
    "InputError",
    "Loaded",
    "Obstacle",
    "Optima",
    "PortState",
    "Profile",
    "Progress",
    "Result",
    "Verdict",
    "best",
    "expand_wildcards",
    "explain",
    "flip",
    "gadgets",
    "generate",
    "glue",
    "hunt",
    "layout",
    "load",
    "model",
    "optima",
    "parse",
    "prepare",
    "profile",
    "read",
    "read_weights",
    "save_checker",
    "shrink",
    "solve",
    "spreadsheet_text",
    "stellate",
    "to_graph6",
    "verify",
    "write",
]

_HOMES = {
    "mwif.analysis.explanation": ("Explanation", "Obstacle", "explain"),
    "mwif.analysis.optima": ("Optima", "optima"),
    "mwif.analysis.profile": ("PortState", "Profile", "profile"),
    "mwif.building.faces": ("flip", "stellate"),
    "mwif.building.gluing": ("glue",),
    "mwif.catalogue": ("ENGINES", "METHODS", "MODELS", "PROBLEMS"),
    "mwif.certificates.verifying": ("Verdict", "save_checker", "verify"),
    "mwif.core.result": ("Progress", "Result"),
    "mwif.errors": ("Doubt", "InputError"),
    "mwif.formats.loading": ("Loaded", "load", "parse", "read", "read_weights"),
    "mwif.formats.registry": ("FORMATS",),
    "mwif.formats.writing": ("to_graph6", "write"),
    "mwif.generators": ("generate",),
    "mwif.generators.families": ("FAMILIES",),
    "mwif.kernels.compiling": ("prepare",),
    "mwif.layouts.choice": ("layout",),
    "mwif.models": ("model",),
    "mwif.quoting": ("spreadsheet_text",),
    "mwif.solving": ("solve",),
    "mwif.studies.gadget_search.glued": ("GluedGraph",),
    "mwif.studies.gadget_search.search": ("GadgetResult", "gadgets"),
    "mwif.studies.hunting.condition": ("Condition",),
    "mwif.studies.hunting.findings": ("Finding", "best", "hunt"),
    "mwif.studies.hunting.shrinking": ("shrink",),
    "mwif.wildcards": ("expand_wildcards",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(home), name)
    raise AttributeError(f"module 'mwif' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
