"""The delta hedge and static hedge pages, and the replay that the history page shares."""
