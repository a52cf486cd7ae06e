"""Refuses an edition that has lost too much, since no check on a row can see a missing page."""

import logging
from collections.abc import Sequence

from chainref.errors import SourceError
from chainref.warehouse.changes import Comparison, Loss

log = logging.getLogger("chainref")


def guard(subject: str, comparison: Comparison, *, force: bool, incomplete: bool) -> None:
    """An `incomplete` edition, one whose other file was refused, may lose nothing at all."""
    if incomplete and (losses := comparison.losses + comparison.side_losses):
        raise SourceError(
            f"{subject} would lose {losses[0]}, and a file that may hold them was refused;"
            " mend that file or leave it out, and load them again."
        )
    if not force and (losses := _over_a_fifth(comparison.losses)):
        listed = str(losses[0]) if losses[0].what == "products" else " and ".join(map(str, losses))
        raise SourceError(
            f"{subject} would lose {listed}, more than a fifth;"
            " see them with --dry-run, add to the edition with --append, or accept the loss with --force."
        )
    for loss in _over_a_fifth(comparison.side_losses):
        log.warning("%s loses %s.", subject, loss)


def _over_a_fifth(losses: Sequence[Loss]) -> list[Loss]:
    return [loss for loss in losses if loss.lost * 5 > loss.had]
