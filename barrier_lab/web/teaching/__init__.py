"""The server's side of lectures: the room's websocket, the lecturer's requests and /join."""
