"""What `approximate` is asked for, after the checks of its arguments."""

from dataclasses import dataclass

from lcexact.interpolation.domain import Domain


@dataclass(frozen=True)
class Request:
    domain: Domain
    digits: int | None  # None asks for float64
    max_nodes: int

    @property
    def dimension(self) -> int:
        return len(self.domain.bounds)
