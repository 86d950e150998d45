"""Are these certificates right?"""

from dataclasses import dataclass
from functools import partial
from typing import Any

from verifier import checker
from verifier.system import progress
from verifier.system.files import PathLike
from verifier.system.processes import job_count, map_sharing_the_rest


@dataclass(frozen=True)
class Check:
    """What the stand-alone checker found. `messages` has (path, status, text) for each file."""

    accepted: int
    rejected: int
    unreadable: int
    skipped: int
    messages: list[tuple[str, str, str]]

    @property
    def ok(self) -> bool:
        return self.accepted > 0 and not self.rejected and not self.unreadable

    def to_json(self) -> dict[str, Any]:
        keys = "path", "status", "message"
        return {
            "accepted": self.accepted,
            "rejected": self.rejected,
            "unreadable": self.unreadable,
            "skipped": self.skipped,
            "basis": "certificate",
            "files": [dict(zip(keys, message, strict=True)) for message in self.messages],
        }


def check(*paths: PathLike, jobs: int | None = None) -> Check:
    """Run the stand-alone checker on certificates, or on folders of them."""
    found = checker.check_paths(
        map(str, paths),
        partial(progress.report, "check the certificates"),
        partial(map_sharing_the_rest, jobs=job_count(jobs)),
    )
    messages = [(outcome.path, outcome.status, outcome.message) for outcome in found.outcomes]
    return Check(found.accepted, found.rejected, found.unreadable, found.skipped, messages)
