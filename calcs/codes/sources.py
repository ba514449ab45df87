"""The codes that are used, and how sure we are of what is taken from each."""

from calcs.frozen import frozen


@frozen
class Source:
    """One use of a document. The design basis gives all the uses of each in one row."""

    document: str
    used_for: str
    standing: str


READ = "Read in a scanned copy"
SECOND_HAND = "Second hand"
