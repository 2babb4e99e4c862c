"""The one error that lecturers and students are shown."""


class Refusal(Exception):
    """Its text is a whole sentence or two, naming the cause and what to do."""


class Busy(Refusal):
    """The same request may succeed later."""
