"""Rooms, in which a class answers a tour: their rules, storage and messages. No Streamlit."""
