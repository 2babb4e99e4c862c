"""One tab's view of the progress that all of a reader's tabs share.

Local storage has no lock, so two tabs can write at once and one write is lost. The stored text
therefore says how many of each tab's changes it includes. A tab keeps its changes, and applies
those that the text lacks on top of it, so each is counted exactly once.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from secrets import token_hex

from barrier_lab.practice.merging import Outcome, merged
from barrier_lab.practice.progress import LARGEST_COUNT, Progress
from barrier_lab.practice.progress_file import Saved, Unreadable, parse

Change = Callable[[Progress], Progress]
MOST_TABS = 20  # that the text remembers
MAX_AFTER_IMPORT = 1_000_000  # characters, which leaves room for any amount of practice


@dataclass
class _Log:
    """A tab's changes, and how many of them it last saw stored, in which revision."""

    tab: str = field(default_factory=lambda: token_hex(6))
    changes: list[Change] = field(default_factory=list)
    stored: int = 0
    revision: int = 0


@dataclass
class Store:
    heard: str | None = None  # the browser's text: empty if it has none, None until it reports
    saved: Saved = field(default_factory=Saved)
    trouble: str | None = None  # why that text cannot be read; it is then never written over
    is_lasting: bool = True
    _log: _Log = field(default_factory=_Log)

    @property
    def progress(self) -> Progress:
        progress = self.saved.progress
        for change in self._pending:
            progress = change(progress)
        return progress

    def change(self, change: Change) -> None:
        self._log.changes.append(change)

    def reset(self) -> None:
        self.trouble = None
        self.change(lambda _: Progress())

    def take_in(self, data: bytes) -> Counter[Outcome]:
        """Merges an exported file, and gives what that changed. Raises Unreadable."""
        incoming = parse(data).progress
        whole, outcomes = merged(self.progress, incoming)
        if len(Saved(whole).text()) > MAX_AFTER_IMPORT:
            raise Unreadable("With what is here, it is too large to keep in the browser.")
        self.change(lambda progress: merged(progress, incoming)[0])
        return outcomes

    def export(self) -> str:
        return self.heard if self.trouble and self.heard else Saved(self.progress).text()

    def hear(self, text: str) -> None:
        self.heard, self.trouble, log = text, None, self._log
        try:
            self.saved = parse(text) if text else Saved()
        except Unreadable as error:
            self.saved, self.trouble = Saved(), str(error)
        revision = self.saved.revision
        if log.tab in self.saved.tabs:
            log.stored, log.revision = self.saved.tabs[log.tab], revision
        elif log.stored and (not revision or abs(revision - log.revision) >= MOST_TABS):
            # No lost write: the storage was cleared, or later tabs have crowded this one out.
            self._log = _Log(changes=log.changes[log.stored :])

    def offer(self) -> str | None:
        """The text that the browser should now hold, if that differs from what it does hold."""
        if not self._pending or self.heard is None or self.trouble:
            return None
        log = self._log
        others = [entry for entry in self.saved.tabs.items() if entry[0] != log.tab]
        tabs = dict([*others, (log.tab, len(log.changes))][-MOST_TABS:])
        return Saved(self.progress, self.saved.revision % LARGEST_COUNT + 1, tabs).text()

    @property
    def _pending(self) -> list[Change]:
        return self._log.changes[self.saved.tabs.get(self._log.tab, 0) :]
