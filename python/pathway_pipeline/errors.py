"""What can go wrong. Each message gives the cause and the next step."""


class Error(Exception):
    """The base of all errors of this package."""


class UsageError(Error, ValueError):
    """Options that are missing, malformed or at odds with each other."""


class UnknownNameError(Error, LookupError):
    """A name that fits nothing of the kind needed."""


class AmbiguousNameError(Error, LookupError):
    """A name that fits several things."""


class InputError(Error):
    """A file, download or table that cannot be read, or holds something else."""


class NotFoundError(Error, LookupError):
    """No such store, release or run."""


class StoreError(Error):
    """A store that is damaged, locked, full, or not ours."""


class ExportError(Error):
    """A file that cannot be written, or a Cytoscape that does not answer."""


class SolverError(Error):
    """A failure of the search itself, which is not the caller's doing."""


class PipelineWarning(UserWarning):
    """Something may not be as you meant it."""


def of_kind(kind: str, message: str) -> Error:
    """The error for one of the Rust library's kinds."""
    classes = {error.__name__: error for error in Error.__subclasses__()}
    return classes.get(f"{kind}Error", Error)(message)
