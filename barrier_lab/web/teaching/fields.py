"""The fields of a JSON message from a browser, each checked as it is taken."""

import json
import re

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms.store import CODE_LENGTH


class Fields:
    def __init__(self, text: str | bytes) -> None:
        try:
            found = json.loads(text)
        except (ValueError, RecursionError):
            found = None
        if not isinstance(found, dict):
            raise Refusal("A message must be a JSON object.")
        self._found: dict[str, object] = found

    def __contains__(self, name: str) -> bool:
        return name in self._found

    def text(self, name: str) -> str:
        value = self._found.get(name)
        if not isinstance(value, str):
            raise Refusal(f"The message needs {name}, as text.")
        return value.encode(errors="replace").decode()  # JSON can spell half a character

    def whole(self, name: str) -> int:
        value = self._found.get(name)
        if type(value) is not int or not 0 <= value < 10**9:
            raise Refusal(f"The message needs {name}, as a whole number.")
        return value

    def code(self) -> str:
        """As a student might type it."""
        code = re.sub(r"[\s-]", "", self.text("room")).upper()
        if not re.fullmatch(f"[A-Z]{{{CODE_LENGTH}}}", code):
            raise Refusal(f"A room's code is {CODE_LENGTH} letters. Check it against the screen.")
        return code

    def secret(self) -> str:
        """A key, or the random name that a device has given itself."""
        if not re.fullmatch(r"[0-9a-f]{32}", secret := self.text("secret")):
            raise Refusal("The message needs secret, as 32 hexadecimal digits.")
        return secret
