from dataclasses import dataclass

from dyckqueue._queue.service import ServiceLaw


@dataclass(frozen=True)
class Memoryless(ServiceLaw):
    """Exponential service that is not recognised as such, and so takes the general routes."""

    rate: int = 1

    def _transform(self, s):
        return self.rate / (self.rate + s)
