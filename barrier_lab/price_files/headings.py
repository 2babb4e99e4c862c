"""What a heading says of its column."""

from barrier_lab.price_files import vocabulary
from barrier_lab.price_files.vocabulary import words

# The claim of a column to be the close, best first.
CLOSE, LAST, ADJUSTED, UNKNOWN, OTHER_PRICE, NOT_A_PRICE = range(6)


def rank(heading: str) -> int:
    said = words(heading)
    if said.count("close") > 1:  # Yahoo's web page runs an explanation on after the heading
        said = said[: said.index("close") + 1]
    found = set(said)
    is_close = bool(found & vocabulary.CLOSE)
    if is_close and not found & (vocabulary.DATE | {"time", "prev", "previous", "change", "%"}):
        # Tested before the others, since a ticker may be a word: "Close LOW".
        return ADJUSTED if found & vocabulary.ADJUSTED else CLOSE
    if found & (vocabulary.NOT_A_PRICE | vocabulary.DATE | {"time", "timestamp"}):
        return NOT_A_PRICE
    if found & vocabulary.OTHER_PRICE:
        return OTHER_PRICE
    if found & vocabulary.LAST:
        return LAST
    return ADJUSTED if "adjclose" in found else UNKNOWN
