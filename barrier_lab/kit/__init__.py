"""What lessons are made of: inputs, scenes, charts and words. No Streamlit and no pricing."""
