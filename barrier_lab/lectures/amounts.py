"""A number in a step, which a lecturer may type as a student would."""

from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.typed_numbers import readings, unambiguous
from barrier_lab.practice.bank.figures import Figure, Figures


def read_amount(entry: Entry, figures: Figures) -> Figure:
    """A figure, or a plain number with a decimal point or comma.

    As in a formula, a lone point is a decimal point. The editor offers the other reading.
    """
    text = entry.text()
    found = [] if text.endswith("%") else readings(text)
    if len(found) > 1 and "," in text:
        either = " or ".join(map(unambiguous, found))
        raise entry.fault(f"{entry.name} could be {either}. Type the one you mean.")
    return Figure(entry.place, lambda _: found[0]) if found else figures.parse(entry)
